using System.Text.Json.Serialization;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>A solution period by period. Stocks are at the period's start; money is in the economy's price year.</summary>
/// <param name="Scc">USD/tCO2: the shadow price of the period's emissions over that of its consumption, as in GAMS.</param>
/// <param name="SccStock">USD/tCO2: −(∂V/∂M)/(∂V/∂K), as in Folini et al. and Traeger.</param>
/// <param name="CarbonPrice">USD/tCO2.</param>
/// <param name="Temperature">K above pre-industrial.</param>
/// <param name="Atmosphere">GtC.</param>
/// <param name="Emissions">GtCO2/yr, land use included.</param>
/// <param name="Capital">Trillion USD.</param>
/// <param name="GrossOutput">Trillion USD/yr.</param>
/// <param name="Consumption">Trillion USD/yr.</param>
/// <param name="AbatementCost">Share of gross output.</param>
internal sealed record PolicyPaths(
    double[] Year,
    double[] Scc,
    double[] SccStock,
    double[] CarbonPrice,
    double[] Abatement,
    double[] Temperature,
    double[] Atmosphere,
    double[] Emissions,
    double[] Saving,
    double[] Capital,
    double[] GrossOutput,
    double[] Consumption,
    double[] AbatementCost)
{
    /// <summary>
    /// DICE-2023's first emissions never reach the atmosphere, so its program gives them this share of the next SCC.
    /// </summary>
    public const double FirstSccShare = 0.85;

    private const double GamsDenominatorGuard = 1e-5;

    public static PolicyPaths Empty { get; } = new([], [], [], [], [], [], [], [], [], [], [], [], []);

    /// <summary>
    /// For dice-2023, the SCC as its program prints it: 0.00001 in the denominator biases late values down.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? SccAsGams { get; init; }

    public static PolicyPaths Of(PolicyProblem problem, ControlSolution solution)
    {
        Trajectory path = solution.Path;
        ClimateDynamics<Real> climate = problem.BindClimate<Real>();
        int[] periods = [.. Enumerable.Range(0, problem.Case.Economy.ReportedPeriods)];
        double[] Each(Func<int, double> value) => Array.ConvertAll(periods, n => value(n));

        double[] capital = Each(n => path.States[n][problem.CapitalIndex]);
        double[] warming = Each(n => problem.WarmingK(path, n));
        double[] abatement = Each(n => path.Inputs[n][PolicyProblem.Abatement]);
        double[] saving = Each(n => path.Inputs[n][PolicyProblem.Saving]);
        Flows<Real>[] flows = Array.ConvertAll(periods, n => problem.Growth.Produce<Real>(n, capital[n], warming[n], abatement[n], saving[n]));
        double[] oneGtC = PulseDirection(climate, problem.Case.Climate.InitialState);
        double AtmospherePrice(int n) => oneGtC.Select((share, i) => share * solution.Costates[n][i]).Sum() / Units.TonnesCo2PerTonneCarbon;

        Economy economy = problem.Case.Economy;

        // Subtracting from zero keeps a price of nothing from showing as −0.
        double Scc(int n, double guard) => n < economy.SccPeriod
            ? FirstSccShare * Scc(economy.SccPeriod, guard)
            : 0 - Units.UsdPerTonne * solution.ProbePrices[n][PolicyProblem.EmissionsProbe]
                / (solution.ProbePrices[n][PolicyProblem.ConsumptionProbe] + guard);

        return new PolicyPaths(
            Year: Each(n => problem.Case.Economy.Periods[n].Year),
            Scc: Each(n => Scc(n, guard: 0)),
            SccStock: Each(n => 0 - Units.UsdPerTonne * AtmospherePrice(n) / solution.Costates[n][problem.CapitalIndex]),
            CarbonPrice: Each(n => problem.Growth.CarbonPriceUsdPerTCo2(n, abatement[n])),
            abatement,
            warming,
            Atmosphere: Each(n => climate.AtmosphereGtC(problem.CarbonStateIn(path, n)).Value),
            Emissions: Each(n => flows[n].Emissions.Value),
            saving,
            capital,
            GrossOutput: Each(n => flows[n].GrossOutput.Value),
            Consumption: Each(n => flows[n].Consumption.Value),
            AbatementCost: Each(n => flows[n].AbatementCostShare.Value))
        {
            SccAsGams = economy.Model is Dice2023Economy
                ? Each(n => Scc(n, GamsDenominatorGuard / economy.WelfareScale.Scale))
                : null,
        };
    }

    public PolicyPaths WithMoneyTimes(double factor)
    {
        double[] Scaled(double[] money) => Array.ConvertAll(money, value => factor * value);

        return this with
        {
            Scc = Scaled(Scc),
            SccAsGams = SccAsGams is null ? null : Scaled(SccAsGams),
            SccStock = Scaled(SccStock),
            CarbonPrice = Scaled(CarbonPrice),
            Capital = Scaled(Capital),
            GrossOutput = Scaled(GrossOutput),
            Consumption = Scaled(Consumption),
        };
    }

    // How the state moves when one GtC joins the atmosphere.
    private static double[] PulseDirection(ClimateDynamics<Real> climate, double[] state)
    {
        double[] pulsed = [.. state];
        climate.AddToAtmosphere(Real.View(pulsed), 1);
        return [.. pulsed.Zip(state, (after, before) => after - before)];
    }
}
