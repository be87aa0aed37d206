namespace Calibrate.Worker.Ingest.Series;

/// <summary>Gives each scenario the runs that came before it, following the parents that its files state.</summary>
internal sealed class Histories(IEnumerable<Piece> runs, List<string> warnings)
{
    private readonly ILookup<(string Experiment, string Variable, bool IsAtModelTop), Piece> byExperiment =
        runs.ToLookup(run => (run.Label.Experiment.ToLowerInvariant(), run.Variable, run.IsAtModelTop));

    public Piece Splice(Piece run)
    {
        if (!ExperimentNames.ContinuesHistory(run.Label.Experiment) || ParentOf(run) is not { } parent)
        {
            return run;
        }

        // A parent starts earlier than its child, so this ends. A parent scenario goes on past the branch, on a path of
        // its own.
        Piece before = Splice(parent);
        if (ExperimentNames.ContinuesHistory(parent.Label.Experiment))
        {
            before = before with { Samples = [.. before.Samples.Where(sample => sample.Middle < run.Samples[0].Start)] };
        }

        Piece joined = before.Samples.Count == 0 ? run : PieceJoiner.Append(before, run, warnings);
        RunOrigin origin = joined.Origin with { JoinYear = (int)Math.Round(run.Samples[0].Start) };
        return (joined with { Label = run.Label, Origin = origin }).After($"Spliced to {parent.Label}.");
    }

    private Piece? ParentOf(Piece run)
    {
        // A file of history and scenario merged states the parent of the history.
        string experiment = ExperimentNames.ParentOf(
            run.Label.Experiment, ExperimentNames.IsControl(run.Origin.ParentExperiment) ? new() : run.Origin);
        Piece[] earlier = Earlier(run, experiment);
        Piece[] own = [.. earlier.Where(past => past.Label.ModelKey == run.Label.ModelKey)];
        if (run.Origin.ParentMember is { Length: > 0 } member
            && Array.Find(own, past => past.Label.Member == member) is { } stated)
        {
            return stated;
        }

        if (Array.Find(own, past => past.Label.Member == run.Label.Member) is { } namesake)
        {
            if (run.Origin.ParentMember.Length > 0)
            {
                warnings.Add(
                    $"{run.Label}: its stated parent, {run.Origin.ParentMember}, is not among the files, so "
                        + $"{namesake.Label} stands in.");
            }

            return namesake;
        }

        // Drivers have one history, whoever wrote the scenario.
        return Variables.IsDriver(run.Variable) && Earlier(run, ExperimentNames.Historical) is [Piece only] ? only : null;
    }

    private Piece[] Earlier(Piece run, string experiment) =>
    [
        .. byExperiment[(experiment.ToLowerInvariant(), run.Variable, run.IsAtModelTop)]
            .Where(past => past.Samples[0].Start < run.Samples[0].Start && past.IsAnomaly == run.IsAnomaly),
    ];
}
