using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>
/// The climates of DICE-2010, FUND and PAGE. Temperature has the central values of Calel and Stainforth (2017, Table 1);
/// FUND's and PAGE's carbon cycles are those of Rezai and van der Ploeg's appendix.
/// </summary>
internal static class AssessmentModels
{
    public const double PageWarmingK = 0.7354;

    public static double FundF2x { get; } = 5.35 * Math.Log(2);

    public static double PageF2x { get; } = 5.5 * Math.Log(2);

    public static ClimateModel Dice2010 { get; } = new(
        "dice-2010",
        new(ThreeBox.Model, Dice2010Carbon(), StepYears: 10, Stepping.Euler, [787, 1600, 10_010]),
        new(TwoLayer.Model, TwoLayer.FromDice(c1: 0.208 / 10, c3: 0.31, c4: 0.05 / 10, f2x: 3.8, ecs: 3.2), StepYears: 10, Stepping.Euler,
            [0.83, 0.0068]),
        StartYear: 2005,
        "DICE-2010 (Nordhaus 2010)");

    // The boxes are FUND's own output for 2010, in ppm.
    public static ClimateModel Fund { get; } = new(
        "fund",
        Published(FundCarbon.Model, Array.ConvertAll([313.58, 30.02, 35.05, 12.37, 0.90], ppm => ppm / FundCarbon.PpmPerGtC)),
        LaggedWarming.Module(FundF2x, ecs: 3, FundEFoldingYears(3), Stepping.Euler, warmingK: 0.8),
        StartYear: 2010,
        "FUND at its central values (Anthoff and Tol; Calel and Stainforth 2017)");

    public static ClimateModel Page { get; } = new(
        "page",
        Published(PageCarbon.Model, PageCarbonIn2008()),
        LaggedWarming.Module(PageF2x, ecs: 2.54, eFoldingYears: 30, Stepping.Exact, PageWarmingK),
        StartYear: 2008,
        "PAGE09 at its modal values and an annual step (Hope 2011; Calel and Stainforth 2017)");

    public static IEnumerable<ClimateModel> Climates => [Dice2010, Fund, Page];

    /// <summary>FUND's φ, which it ties to the sensitivity.</summary>
    public static double FundEFoldingYears(double ecs) => Math.Max(-42.7 + 29.1 * ecs + 0.001 * ecs * ecs, 1);

    /// <summary>TCR/ECS of lagged warming: the share of equilibrium reached after a ramp of 70 years. PAGE finds its SENS from it.</summary>
    public static double TransientShare(double eFoldingYears) => 1 - eFoldingYears / 70 * (1 - Math.Exp(-70 / eFoldingYears));

    // DICE-2010 states its return flows, 0.04704 and 0.00075 a decade, and the 596.4 GtC that forcing is measured against.
    private static ParameterValues Dice2010Carbon()
    {
        const double UpperGtC = 596.4 * 0.12 / 0.04704;
        return new(ThreeBox.Model.Parameters, [0.12 / 10, 0.005 / 10, 596.4, UpperGtC, UpperGtC * 0.005 / 0.00075]);
    }

    // 395 ppm, which includes the gain, after 162.95 ppm have entered the air.
    private static double[] PageCarbonIn2008()
    {
        double gain = ParameterValues.Defaults(PageCarbon.Model.Parameters)["gainPerK"] * PageWarmingK;
        return [(395 - 278) / (1 + gain) / PageCarbon.PpmPerGtC, 162.95 / PageCarbon.PpmPerGtC, gain];
    }

    private static ClimateModule<CarbonModel> Published(CarbonModel model, double[] state) =>
        new(model, ParameterValues.Defaults(model.Parameters), StepYears: 1, Stepping.Exact, state);
}
