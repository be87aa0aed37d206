using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Benchmarks.Simulation;

/// <summary>A temperature model alone, run from equilibrium under prescribed CO2.</summary>
/// <param name="Doublings">log2 of CO2 over its base, by years since the start.</param>
/// <param name="StartYear">The calendar year of the start, for models that depend on it.</param>
internal sealed record ConcentrationRun(Func<double, double> Doublings, double NonCo2Share, int StartYear)
{
    private const double ScenarioBasePpm = 285;
    private const int PresentYear = 2015;

    public static ConcentrationRun Abrupt4xCo2 { get; } = Step(doublings: 2);

    public static ConcentrationRun OnePercentCo2 { get; } = new(years => years * Math.Log2(1.01), 0, PresentYear);

    /// <summary>Forcing besides that of CO2 and its share, by years since the start.</summary>
    public Func<double, double>? OtherWPerM2 { get; init; }

    private bool IsConstant { get; init; }

    public static ConcentrationRun Step(double doublings) => new(_ => doublings, 0, PresentYear) { IsConstant = true };

    /// <param name="nonCo2WPerM2">By calendar year. Without it, other forcing is a share of that of CO2.</param>
    public static ConcentrationRun Of(YearSeries concentrationPpm, int startYear, YearSeries? nonCo2WPerM2 = null)
    {
        double Doublings(double years) => Math.Log2(concentrationPpm.At(startYear + years) / ScenarioBasePpm);
        return nonCo2WPerM2 is null
            ? new(Doublings, OtherForcing.Proportional.ShareOfCo2, startYear)
            : new(Doublings, 0, startYear) { OtherWPerM2 = years => nonCo2WPerM2.At(startYear + years) };
    }

    /// <summary>The means of years 1, 2, …, for a model bound at a one-year step.</summary>
    public void AnnualMeans<T>(TemperatureDynamics<T> model, int stateCount, Span<T> warmingK, Span<T> netFluxWPerM2)
        where T : unmanaged, IReal<T>
    {
        Span<T> state = stackalloc T[stateCount];
        Forcing<T> start = ForcingAt(model, 0);
        if (IsConstant)
        {
            model.HoldAndAverage(state, start, StartYear, warmingK, netFluxWPerM2);
            return;
        }

        for (int year = 0; year < warmingK.Length; year++)
        {
            Forcing<T> end = ForcingAt(model, year + 1);
            (warmingK[year], netFluxWPerM2[year]) = model.StepAndAverage(state, start, end, StartYear + year);
            start = end;
        }
    }

    /// <summary>Warming at the instants 0 … years after the start, at the climate's own step.</summary>
    public double[] WarmingAtYearEnds(ClimateModel climate, int years)
    {
        TemperatureDynamics<Real> model = climate.BindTemperature<Real>();
        double step = climate.Temperature.StepYears;
        var state = new Real[climate.Temperature.Model.States.Count];
        double[] warming = new double[StepGrid.StepsToCover(years, step) + 1];
        for (int n = 1; n < warming.Length; n++)
        {
            model.Step(state, ForcingAt(model, (n - 1) * step), ForcingAt(model, n * step), StartYear + (n - 1) * step);
            warming[n] = state[0].Value;
        }

        return StepGrid.AtWholeYears(warming, step, years);
    }

    private Forcing<T> ForcingAt<T>(TemperatureDynamics<T> model, double years)
        where T : unmanaged, IReal<T> =>
        Forcing<T>.Of(Doublings(years), model.DoublingForcingWPerM2, NonCo2Share, OtherWPerM2?.Invoke(years) ?? 0);
}
