using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>
/// Completes the pieces of one file: corrections first, then the options, then what the file says, then its name and
/// folders.
/// </summary>
internal static class PieceLabeller
{
    /// <summary>No historical experiment reaches this year.</summary>
    private const int AfterHistory = 2025;

    /// <summary>A record of drivers grows by a year with each edition.</summary>
    private const int AfterRecords = 2040;

    public static IReadOnlyList<Piece> Finish(IReadOnlyList<Piece> pieces, ReadContext context)
    {
        var path = new PathLabels(context.File.Path);
        if (pieces.Count > 0 && !pieces.Any(piece => piece.Values.Any()))
        {
            throw new BadFileException("has no values: all are blank or marked as missing.");
        }

        List<Piece> finished = [];
        List<(RunLabel Run, BadFileException Fault)> refused = [];
        PieceCorrector corrector = new(context);
        IEnumerable<CorrectedPiece> corrected = pieces.Select(piece => corrector.Apply(
            piece with { Label = Label(piece, path, context), Edition = piece.Edition with { Version = path.Version } }));
        foreach (var run in corrected.GroupBy(one => one.Piece.Label))
        {
            try
            {
                Piece[] converted = [.. run.Select(one => StandardUnits.Convert(one, context))];
                finished.AddRange(
                    [
                        .. InitialState.AsMeans(converted, run.Any(one => one.IsInstants), context)
                            .Where(piece => piece.Samples.Count > 0),
                    ]);
            }
            catch (BadFileException fault)
            {
                refused.Add((run.Key, fault));
            }
        }

        // A database of many runs is still worth reading when a few of them are wrong.
        refused.ForEach(entry => context.Warn($"{entry.Run} is left out. {entry.Fault.Message}"));
        return finished.Count == 0 && refused.Count > 0 ? throw refused[0].Fault : finished;
    }

    private static RunLabel Label(Piece piece, PathLabels path, ReadContext context)
    {
        IngestSettings settings = context.Settings;
        RunLabel own = piece.Label with { Experiment = ExperimentNames.Canonical(piece.Label.Experiment) };
        if (own.Experiment == ExperimentNames.Historical && settings.Experiment is null && RunsPastHistory(piece))
        {
            // Merging history with a scenario, as cdo does, keeps the attributes of the history.
            string? scenario = path.Experiments.FirstOrDefault(ExperimentNames.ContinuesHistory);
            own = own with { Experiment = scenario ?? own.Experiment };
            if (scenario is null)
            {
                context.Warn("is labelled historical but runs into the future. Name its scenario with --data-experiment, or "
                    + $"{context.Offer(CorrectionKey.Experiment, "", "NAME")}.");
            }
        }

        return new RunLabel(settings.Model ?? "", ExperimentNames.Canonical(settings.Experiment ?? ""), settings.Member ?? "")
            .Or(own)
            .Or(Variables.IsDriver(piece.Variable) ? path.ScenarioLabel : path.ModelRunLabel);
    }

    private static bool RunsPastHistory(Piece piece) =>
        piece.Samples.Any(
            sample => sample.Start > (Variables.IsDriver(piece.Variable) ? AfterRecords : AfterHistory)
                && !double.IsNaN(sample.Value));
}
