using System.Text.Json.Serialization;
using Calibrate.Engine.Analysis.Physics;

namespace Calibrate.Worker.Runs.Compare;

/// <summary>The result.json of a comparison.</summary>
internal sealed record CompareResult(
    [property: JsonIgnore] Comparison Comparison, string Source, string Forcing, IReadOnlyList<string> Warnings, Provenance Provenance) : RunResult
{
    public ComparedClimate[] Climates => Comparison.Climates;

    public ScenarioComparison[] Scenarios => Comparison.Scenarios;

    public Harmonisation[] Harmonisations => Comparison.Harmonisations;

    public ParameterEnsemble[] Ensembles => Comparison.Ensembles;
}
