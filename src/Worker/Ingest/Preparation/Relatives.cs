using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>Finds the runs that a run descends from, as its files state them.</summary>
internal sealed class Relatives(IEnumerable<AnnualSeries[]> runs)
{
    private readonly ILookup<(string Model, string Experiment), AnnualSeries[]> byExperiment =
        runs.ToLookup(run => (run[0].Label.ModelKey, run[0].Experiment));

    /// <summary>The flat10 run that a zec or cdr run branches from; null for any other.</summary>
    public AnnualSeries? Between(AnnualSeries series) =>
        series.Experiment is Experiments.Flat10Zec or Experiments.Flat10Cdr
            ? Parents(series, Experiments.Flat10).FirstOrDefault()?[0]
            : null;

    /// <summary>Its own first, then those that may stand in: of the same experiment, and the same physics.</summary>
    public IEnumerable<AnnualSeries[]> Controls(AnnualSeries series)
    {
        AnnualSeries root = Between(series) ?? series;
        return Parents(root, ControlName(root));
    }

    public string ControlName(AnnualSeries series)
    {
        AnnualSeries root = Between(series) ?? series;
        return root switch
        {
            _ when ExperimentNames.IsControl(root.Origin.ParentExperiment) => root.Origin.ParentExperiment,
            _ when root.Experiment.StartsWith("esm", StringComparison.OrdinalIgnoreCase) => ExperimentNames.EmissionsControl,
            _ => ExperimentNames.Control,
        };
    }

    public bool IsOwn(AnnualSeries series, AnnualSeries control)
    {
        AnnualSeries root = Between(series) ?? series;
        return control.Member == (root.Origin.ParentMember.Length > 0 ? root.Origin.ParentMember : root.Member);
    }

    private IEnumerable<AnnualSeries[]> Parents(AnnualSeries child, string experiment)
    {
        bool SharesPhysics(RunLabel other) =>
            other.PhysicsIndex == child.Label.PhysicsIndex || other.PhysicsIndex == "" || child.Label.PhysicsIndex == "";
        return byExperiment[(child.Label.ModelKey, experiment)]
            .Where(run => run[0].Member == child.Origin.ParentMember || SharesPhysics(run[0].Label))
            .OrderByDescending(run => run[0].Member == child.Origin.ParentMember)
            .ThenByDescending(run => run[0].Member == child.Member);
    }
}
