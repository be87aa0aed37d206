using Calibrate.Engine.Benchmarks;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Makes annual series of the pieces from all files: joins each run, totals its emissions and gives it its history.</summary>
internal static class SeriesAssembler
{
    private const int LongestGapYears = 100;

    public static IReadOnlyList<AnnualSeries> Assemble(IReadOnlyList<Piece> pieces, List<string> warnings)
    {
        Piece[] runs =
        [
            .. pieces.Select(Interpolated)
                .GroupBy(piece => (piece.Label.Key, piece.Variable), (_, run) => PieceJoiner.Join(run, warnings))
                .GroupBy(run => (run.Label.Key, run.Variable.Split('|')[0]))
                .Select(run => Variables.QuantityOf(run.Key.Item2) == Quantity.Emissions ? EmissionSectors.Total([.. run], warnings) : run.Single())
                .Where(run => run.Samples.Count > 0)
                .GroupBy(run => run.Label.Key)
                .SelectMany(run => run.OrderBy(piece => Variables.Names.TakeWhile(name => name != piece.Variable).Count())),
        ];
        ILookup<string, Piece> histories = runs.Where(run => run.Label.Experiment == ExperimentNames.Historical).ToLookup(run => run.Variable);

        // Splicing comes before averaging, because a scenario can start in the December of its history's last year.
        List<(Piece Run, string Text)> notes = [];
        AnnualSeries[] series = [.. runs.Select(run => Annual(WithHistory(run, histories[run.Variable], warnings), notes)).OfType<AnnualSeries>()];
        warnings.AddRange(notes.GroupBy(
            note => (note.Run.Label, note.Text),
            (same, variables) => $"{same.Label} {string.Join(", ", variables.Select(note => note.Run.Variable))}: {same.Text}"));

        // An imbalance is small with or without a reference, so it is taken to be what the temperature beside it is.
        var inAnomalies = series.Where(one => one.Unit == "K" && one.IsAnomaly).Select(one => one.Label.Key).ToHashSet();
        return [.. series.Select(one => one.Variable == Variables.NetFlux && inAnomalies.Contains(one.Label.Key) ? one with { IsAnomaly = true } : one)];
    }

    /// <summary>Scenarios are published every five or ten years, and are meant to be read as straight lines in between.</summary>
    private static Piece Interpolated(Piece piece)
    {
        if (!Variables.IsDriver(piece.Variable) || piece.Label.Experiment is ExperimentNames.Observed or Experiments.Pulse
            || piece.Samples[0].Length < AnnualMeans.WholeYear || AnnualMeans.Of(piece.Samples, out _) is not { Years.Length: > 1 } given)
        {
            return piece;
        }

        int[] years = [.. given.Years.Zip(given.Years.Skip(1).Append(given.Years[^1] + 1))
            .SelectMany(pair => Enumerable.Range(pair.First, pair.Second - pair.First is <= LongestGapYears and var gap ? gap : 1))];
        Piece filled = piece.With(new(years, [.. years.Select(year => given.At(year))]));
        return years.Length == given.Years.Length
            ? filled
            : filled.After($"Interpolated linearly in {AnnualMeans.Ranges([.. years.Except(given.Years)])}.");
    }

    private static Piece WithHistory(Piece run, IEnumerable<Piece> histories, List<string> warnings)
    {
        if (!ExperimentNames.ContinuesHistory(run.Label.Experiment))
        {
            return run;
        }

        string member = run.Origin.ParentMember.Length > 0 ? run.Origin.ParentMember : run.Label.Member;
        Piece[] earlier = [.. histories.Where(past => past.Samples[0].Start < run.Samples[0].Start && past.IsAnomaly == run.IsAnomaly)];
        Piece[] own = [.. earlier.Where(past => past.Label.ModelKey == run.Label.ModelKey)];
        Piece? history = Array.Find(own, past => past.Label.Member == member)
            ?? Array.Find(own, past => past.Label.Member == run.Label.Member)
            ?? (Variables.IsDriver(run.Variable) && earlier.Length == 1 ? earlier[0] : null);
        return history is null
            ? run
            : (PieceJoiner.Append(history, run, warnings) with { Label = run.Label }).After($"Spliced to {history.Label}.");
    }

    private static AnnualSeries? Annual(Piece run, List<(Piece, string)> warnings)
    {
        YearSeries annual = AnnualMeans.Of(run.Samples, out int[] partial);
        if (annual.Years.Length == 0)
        {
            warnings.Add((run, $"{run.Sources[0].Name} has values for less than one whole year, so it gives no annual mean."));
            return null;
        }

        int first = (int)Math.Floor(run.Samples[0].Middle);
        int last = (int)Math.Floor(run.Samples[^1].Middle);
        int[] missing = [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Except(annual.Years).Except(partial)];
        List<string> notes = [];
        if (partial.Length > 0)
        {
            notes.Add($"Dropped the partial year{(partial.Length > 1 ? "s" : "")} {AnnualMeans.Ranges(partial)}.");
        }

        if (missing.Length > 0)
        {
            notes.Add($"Missing year{(missing.Length > 1 ? "s" : "")}: {AnnualMeans.Ranges(missing)}.");
        }

        warnings.AddRange(notes.Select(note => (run, note)));
        if (run.Samples.Count(sample => sample.Length < AnnualMeans.WholeYear) > annual.Years.Length)
        {
            run = run.After("Averaged over calendar years, each time step weighted by its length.");
        }

        return new(run.Label.Model, run.Label.Experiment, run.Label.Member, run.Variable, run.Unit, annual.Years, annual.Values)
        {
            IsAnomaly = run.IsAnomaly == true,
            SourceHashes = [.. run.Sources.Select(source => source.Sha256).Except([""])],
            Steps = [.. run.Steps, .. notes],
            Origin = run.Origin with { FirstYear = run.Origin.FirstYear ?? (int)Math.Round(run.Samples[0].Start) },
        };
    }
}
