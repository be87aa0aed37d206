using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>An emulator with its values, its own time stepping, and its state in the climate's start year.</summary>
internal sealed record ClimateModule<TModel>(TModel Model, ParameterValues Values, double StepYears, Stepping Stepping, IReadOnlyList<double> InitialState)
    where TModel : Emulator
{
    /// <summary>What its fit said of values that should not be trusted. They go wherever the values go.</summary>
    public IReadOnlyList<string> FitWarnings { get; init; } = [];

    /// <summary>Why its fit, though converged, does not describe its data. Any bars acceptance.</summary>
    public IReadOnlyList<string> FitFaults { get; init; } = [];
}
