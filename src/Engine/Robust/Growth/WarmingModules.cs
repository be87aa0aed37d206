using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Robust.Growth;

internal enum PaperModule
{
    Dice,

    /// <summary>PAGE as the paper's appendix has it. That multiplies by a land ratio which PAGE09 divides by.</summary>
    Page,

    Fund,

    Denial,

    /// <summary>The same without that slip.</summary>
    Page09,
}

/// <summary>The climate modules of Rezai and van der Ploeg's appendix, and any other climate as one of them.</summary>
internal static class WarmingModules
{
    // Global over land warming, from the regions of Table A.1.
    private const double GlobalToLandRatio = 0.79415;

    /// <summary>Warming that never moves from 0.88 K, the value that fits the published welfare.</summary>
    public static ClimateModel Denial { get; } = Presets.Get("dice-2013r") with
    {
        Name = NameOf(PaperModule.Denial),
        Temperature = LaggedWarming.Module(f2x: 3.8, ecs: 1, eFoldingYears: double.PositiveInfinity, Stepping.Euler, warmingK: 0.88),
        Source = "Warming stays at 0.88 K whatever is emitted",
    };

    public static string NameOf(PaperModule module) => module.ToString().ToUpperInvariant();

    /// <param name="withOtherGases">Adds the decay of today's other gases to FUND and PAGE. DICE's given forcing already covers them.</param>
    public static WarmingModule Of(PaperModule module, bool withOtherGases, Overrides overrides) => module switch
    {
        PaperModule.Dice => WithDiceDrivers(MatrixRoot.Annual(Presets.Get("dice-2013r").With(overrides)) with
        {
            Name = NameOf(module),
            Source = "DICE-2013R, made annual by the fifth roots of its matrices",
        }),
        PaperModule.Fund =>
            new(Fund().With(overrides), _ => 0, t => withOtherGases ? OtherGases.OfFund(t) : 0) { EulerForcing = EulerForcing.StepStart },
        PaperModule.Denial => WithDiceDrivers(Denial),
        _ => new(Page(module).With(overrides), _ => 0, t => PageForcing(t) + (withOtherGases ? OtherGases.OfPage(t) : 0)),
    };

    /// <summary>With the DICE module's land emissions and other forcing. A climate of another year is spun up to its atmosphere.</summary>
    public static WarmingModule Of(ClimateModel climate)
    {
        double[] state = climate.StartYear == GrowthEconomy.StartYear
            ? climate.InitialState
            : SpinUp.To(GamsEconomy.Dice2013R.StartAtmosphereGtC, climate, BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear).State;
        return WithDiceDrivers(climate.StartingFrom(GrowthEconomy.StartYear, state));
    }

    private static WarmingModule WithDiceDrivers(ClimateModel climate) =>
        new(climate, t => 3 * Math.Pow(0.8, t / 5.0), t => 0.25 + 0.45 * Math.Min(t / 190.0, 1));

    private static ClimateModel Fund() => AssessmentModels.Fund with
    {
        Name = NameOf(PaperModule.Fund),
        Temperature = LaggedWarming.Module(f2x: 3.7, ecs: 3, eFoldingYears: 66, Stepping.Euler, warmingK: 0.8),
        Source = "FUND 3.7, with an e-folding time of 66 years and no biosphere feedback",
    };

    // The stocks of 2008 serve for 2010.
    private static ClimateModel Page(PaperModule module)
    {
        bool hasSlip = module == PaperModule.Page;
        double ecs = 1.7 / AssessmentModels.TransientShare(35) * (hasSlip ? GlobalToLandRatio * GlobalToLandRatio : 1);
        return AssessmentModels.Page with
        {
            Name = NameOf(module),
            Temperature = LaggedWarming.Module(AssessmentModels.PageF2x, ecs, eFoldingYears: 35, Stepping.Exact, AssessmentModels.PageWarmingK),
            StartYear = GrowthEconomy.StartYear,
            Source = hasSlip
                ? $"not true PAGE09: the paper's appendix multiplies by a land ratio that PAGE09 divides by, which lowers the sensitivity "
                    + $"to {ecs:F2} K"
                : $"the paper's PAGE with its slip mended, at the true sensitivity of {ecs:F2} K",
        };
    }

    // PAGE's CO2 forcing is 1.735 W/m² at 395 ppm, a little less than 5.5 ln(395/278). The exogenous part rises from 2008 to 2100.
    private static double PageForcing(int t) => 1.735 - 5.5 * Math.Log(395.0 / 278) + 0.84 + 1.05 * Math.Min((t + 2) / 92.0, 1);
}
