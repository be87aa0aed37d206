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
            .. Candidates.WithErasApart(pieces, warnings).Select(Interpolated)
                .GroupBy(
                    piece => (piece.Label.Key, piece.Variable, piece.IsAtModelTop),
                    (_, run) => Candidates.Choose(run, warnings))
                .GroupBy(run => (run.Label.Key, IsEmissions: Variables.QuantityOf(run.Variable) == Quantity.Emissions))
                .SelectMany(run => run.Key.IsEmissions ? [EmissionSectors.Total([.. run], warnings)] : run.ToArray())
                .Where(run => run.Samples.Count > 0)
                .GroupBy(run => run.Label.Key)
                .SelectMany(run => run.OrderBy(piece => Variables.Names.TakeWhile(name => name != piece.Variable).Count())),
        ];
        Histories histories = new(runs, warnings);

        // Splicing comes before averaging, because a scenario can start in the December of its history's last year.
        List<(Piece Run, string Text)> notes = [];
        AnnualSeries[] series = [.. runs.Select(run => Annual(histories.Splice(run), notes)).OfType<AnnualSeries>()];
        warnings.AddRange(notes.GroupBy(
            note => (note.Run.Label, note.Text),
            (same, variables) => $"{same.Label} {string.Join(", ", variables.Select(note => note.Run.Variable))}: {same.Text}"));

        return WithFluxAnomalies(series);
    }

    /// <summary>
    /// An imbalance is small with or without a reference. A control's flux is there to be subtracted; without one, a
    /// run's flux is
    /// taken to be what the temperature beside it is.
    /// </summary>
    private static AnnualSeries[] WithFluxAnomalies(AnnualSeries[] series)
    {
        var inAnomalies = series.Where(one => one.Unit == "K" && one.IsAnomaly).Select(one => one.Label.Key).ToHashSet();
        var withControl = series.Where(one => ExperimentNames.IsControl(one.Experiment) && one.Unit == "W/m2")
            .Select(one => one.Label.ModelKey).ToHashSet();
        bool IsAnomalous(AnnualSeries one) =>
            one.Variable == Variables.NetFlux && inAnomalies.Contains(one.Label.Key)
                && !withControl.Contains(one.Label.ModelKey);
        return [.. series.Select(one => IsAnomalous(one) ? one with { IsAnomaly = true } : one)];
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
            Era = run.Era ?? run.Label.EraOfMember,
            IsAtModelTop = run.IsAtModelTop,
            Doubts = run.Doubts,
            SourceHashes = [.. run.Sources.Select(source => source.Sha256).Except([""])],
            Steps = [.. run.Steps, .. notes],
            Origin = run.Origin with { FirstYear = run.Origin.FirstYear ?? (int)Math.Round(run.Samples[0].Start) },
        };
    }
}
