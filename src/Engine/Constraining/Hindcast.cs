using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Constraining;

/// <summary>One climate under the real history, from rest in 1850. Warming counts from its own mean of 1850–1900.</summary>
/// <param name="ConcentrationPpm">On the observed emissions.</param>
/// <param name="WarmingByEmissionsK">On those emissions, with other forcing at 30 % of that of CO2, as its 2015 state
/// is found.</param>
/// <param name="WarmingByForcingK">On the observed CO2 and the published forcing of all else, scaled from AR6's F2x to
/// its own.</param>
internal sealed record Hindcast(YearSeries ConcentrationPpm, YearSeries WarmingByEmissionsK, YearSeries WarmingByForcingK)
{
    public static Hindcast Of(ClimateModel climate, History history)
    {
        const int First = EmissionsRun.StartYear;
        int last = history.LastYear;

        // The runs give the turn of each year, and the record each year's mean.
        static YearSeries Means(double[] atTurns) =>
            YearSeries.Consecutive(First, [.. atTurns.Zip(atTurns.Skip(1), (start, end) => (start + end) / 2)]);
        static YearSeries FromPreIndustrial(YearSeries warming) =>
            (Protocol.Scenario with { Base = Protocol.PreIndustrial }).Anomaly(warming);

        (YearSeries ppm, YearSeries byEmissions) = EmissionsRun.Simulate(climate, history.EmissionsGtCPerYear, last + 1);
        double scale = climate.BindTemperature<Real>().DoublingForcingWPerM2.Value / Ar6.DoublingForcingWPerM2;
        YearSeries other = new Scenario("", null, null, null) { AgentsWPerM2 = history.AgentsWPerM2 }.NonCo2WPerM2()!.Map(
            forcing => scale * forcing);
        double[] byForcing =
            ConcentrationRun.Of(history.ConcentrationPpm, First, other).WarmingAtYearEnds(climate, last + 1 - First);
        return new(Means(ppm.Values), FromPreIndustrial(Means(byEmissions.Values)), FromPreIndustrial(Means(byForcing)));
    }
}
