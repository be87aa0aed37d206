namespace Calibrate.Worker.Ingest.Series;

/// <summary>Joins pieces in time. Where two overlap the later one wins.</summary>
internal static class PieceJoiner
{
    public static Piece Join(IEnumerable<Piece> pieces, List<string> warnings)
    {
        Piece[] ordered = [.. pieces.OrderBy(piece => piece.Samples[0].Start)];
        Piece joined = ordered.Aggregate((earlier, later) => Append(earlier, later, warnings));
        return joined.Sources.Count == ordered[0].Sources.Count ? joined : joined.After($"Joined {ordered.Length} pieces in order of time.");
    }

    public static Piece Append(Piece earlier, Piece later, List<string> warnings)
    {
        if (earlier.IsAnomaly != later.IsAnomaly && earlier.Variable != Variables.NetFlux)
        {
            warnings.Add($"{later}: {later.Sources[0].Name} is left out, because it holds "
                + $"{(later.IsAnomaly == true ? "anomalies" : "absolute values")} and {earlier.Sources[0].Name} does not.");
            return earlier;
        }

        Sample[] winners = [.. later.Samples.Where(sample => !double.IsNaN(sample.Value))];
        double[] ends = [.. winners.Select(sample => sample.End)];
        List<Sample> kept = [];
        List<(Sample Lost, double Difference)> overlaps = [];
        foreach (Sample sample in earlier.Samples)
        {
            double margin = sample.Length / 100;
            int index = Array.BinarySearch(ends, sample.Start + margin);
            index = index < 0 ? ~index : index;
            if (index == winners.Length || winners[index].Start >= sample.End - margin)
            {
                kept.Add(sample);
            }
            else if (!double.IsNaN(sample.Value))
            {
                overlaps.Add((sample, winners[index].Value - sample.Value));
            }
        }

        Piece joined = earlier with
        {
            Samples = [.. kept.Concat(later.Samples).OrderBy(sample => sample.Start)],
            Sources = [.. earlier.Sources.Union(later.Sources)],
            Steps = [.. earlier.Steps.Union(later.Steps)],
            Doubts = [.. earlier.Doubts.Union(later.Doubts)],
        };
        if (overlaps.Count == 0)
        {
            return joined;
        }

        string message = Describe(overlaps, later.Sources[0].Name, later.Unit);
        warnings.Add($"{later}: {message}");
        return joined.After(message);
    }

    /// <summary>Files merged from overlapping pieces repeat time steps. The later one wins, as it would between files.</summary>
    public static Piece WithoutRepeats(Piece piece, ReadContext context)
    {
        List<Sample> kept = [];
        List<(Sample Lost, double Difference)> overlaps = [];
        foreach (Sample sample in piece.Samples)
        {
            if (kept is [.., var previous] && sample.Middle < previous.End - previous.Length / 100)
            {
                overlaps.Add((previous, sample.Value - previous.Value));
                kept.RemoveAt(kept.Count - 1);
            }

            kept.Add(sample);
        }

        if (overlaps.Count == 0)
        {
            return piece;
        }

        string message = Describe(overlaps, "The later value", piece.Unit);
        context.Warn(message);
        return (piece with { Samples = kept }).After(message);
    }

    private static string Describe(List<(Sample Lost, double Difference)> overlaps, string winner, string unit)
    {
        (Sample worst, double difference) = overlaps.MaxBy(overlap => Math.Abs(overlap.Difference));
        return overlaps.Count == 1
            ? $"{Date(worst)} occurs twice. {winner} wins; the difference is {difference:G3} {unit}."
            : $"{Date(overlaps[0].Lost)} to {Date(overlaps[^1].Lost)} occur twice. {winner} wins; "
                + $"the largest difference is {difference:G3} {unit}, in {Date(worst)}.";
    }

    private static string Date(Sample sample)
    {
        double year = Math.Floor(sample.Middle);
        return sample.Length > 0.5 ? $"{year}" : $"{year}-{(int)((sample.Middle - year) * 12) + 1:00}";
    }
}
