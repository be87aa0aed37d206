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
    public static PolicyPaths Empty { get; } = new([], [], [], [], [], [], [], [], [], [], [], [], []);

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

        // Subtracting from zero keeps a price of nothing from showing as −0.
        return new PolicyPaths(
            Year: Each(n => problem.Case.Economy.Periods[n].Year),
            Scc: Each(n => 0 - Units.UsdPerTonne * solution.ProbePrices[n][PolicyProblem.EmissionsProbe] / solution.ProbePrices[n][PolicyProblem.ConsumptionProbe]),
            SccStock: Each(n => 0 - Units.UsdPerTonne * AtmospherePrice(n) / solution.Costates[n][problem.CapitalIndex]),
            CarbonPrice: Each(n => problem.Growth.CarbonPriceUsdPerTCo2(n, abatement[n])),
            abatement,
            warming,
            Atmosphere: Each(n => climate.AtmosphereGtC(Real.View(path.States[n])).Value),
            Emissions: Each(n => flows[n].Emissions.Value),
            saving,
            capital,
            GrossOutput: Each(n => flows[n].GrossOutput.Value),
            Consumption: Each(n => flows[n].Consumption.Value),
            AbatementCost: Each(n => flows[n].AbatementCostShare.Value));
    }

    // How the state moves when one GtC joins the atmosphere.
    private static double[] PulseDirection(ClimateDynamics<Real> climate, double[] state)
    {
        double[] pulsed = [.. state];
        climate.AddToAtmosphere(Real.View(pulsed), 1);
        return [.. pulsed.Zip(state, (after, before) => after - before)];
    }
}
