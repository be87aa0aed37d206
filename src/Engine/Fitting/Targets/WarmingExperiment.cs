using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate.Temperature;

namespace Calibrate.Engine.Fitting.Targets;

/// <summary>Annual means of warming and of net flux under prescribed CO2.</summary>
internal sealed record WarmingExperiment(string Name, int FirstYear, DataSeries[] Series, TemperatureModel Model, ConcentrationRun Run)
    : FitExperiment(Name, FirstYear, Series)
{
    private readonly Climate.Stepping stepping = Model.Steppings[0];

    protected override void Simulate<T>(ReadOnlySpan<T> values, Span<T> first, Span<T> second) =>
        Run.AnnualMeans(Model.Bind(values, 1, stepping), Model.States.Count, warmingK: first, netFluxWPerM2: second);
}
