using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>
/// Makes one piece of all that bear one series' label. Files that continue each other are joined. Of two that cover the
/// same years,
/// or differ in table, frequency, grid or version, one is chosen: they are never merged.
/// </summary>
internal static class Candidates
{
    // Archives repeat a month or a year where two files meet.
    private const double LongestSeamYears = 1.01;

    public static Piece Choose(IEnumerable<Piece> pieces, List<string> warnings)
    {
        Piece[] ranked =
        [
            .. pieces.GroupBy(piece => piece.Edition.Layout).SelectMany(Chains)
                .Select(chain => PieceJoiner.Join(chain, warnings))
                .OrderBy(one => one.Doubts.Count > 0)
                .ThenByDescending(one => one.Edition.Version, StringComparer.Ordinal)
                .ThenByDescending(one => Math.Round(Length(one)))
                .ThenBy(one => Math.Abs(Math.Round(Math.Log(12 * one.Samples[0].Length))))
                .ThenBy(one => one.Edition.Grid != "gn")
                .ThenBy(one => one.Edition.Grid, StringComparer.Ordinal)
                .ThenByDescending(one => one.Edition.Created, StringComparer.Ordinal),
        ];
        return ranked.Skip(1).Aggregate(ranked[0], (chosen, other) => Preferred(chosen, other, warnings));
    }

    /// <summary>A model of two eras is two models. The newer keeps the name.</summary>
    public static IEnumerable<Piece> WithErasApart(IReadOnlyList<Piece> pieces, List<string> warnings)
    {
        var newest = pieces.Where(piece => piece.Era is not null).GroupBy(piece => piece.Label.ModelKey, piece => piece.Era)
            .Where(eras => eras.Distinct().Count() > 1).ToDictionary(eras => eras.Key, eras => eras.Max());
        foreach (Piece piece in pieces)
        {
            if (newest.TryGetValue(piece.Label.ModelKey, out var era) && piece.Era != era)
            {
                string name = $"{piece.Label.Model} ({piece.Era?.ToString().ToUpperInvariant() ?? "no era"})";
                warnings.Add(
                    $"{piece.Label.Model} is the name of models in several eras, which are kept apart. One is called "
                        + $"{name} here.");
                yield return piece with { Label = piece.Label with { Model = name } };
            }
            else
            {
                yield return piece;
            }
        }
    }

    private static Piece Preferred(Piece chosen, Piece other, List<string> warnings)
    {
        double difference = LargestDifference(chosen, other);
        bool isToldApart = chosen.Edition.Layout != other.Edition.Layout || chosen.Edition.Created != other.Edition.Created;
        if (!isToldApart && difference > Material(chosen) && chosen.Label.Experiment != ExperimentNames.Observed)
        {
            Correction relabel = new(IsOfFile: true, other.Sources[0].Name, CorrectionKey.Member, "", "NAME");
            return chosen.Doubting($"{Describe(chosen)} and {Describe(other)} both claim to be {chosen}, and differ by up to {difference:G3} {chosen.Unit}. "
                + $"Remove one or, if it is another run, {Correction.Offer(relabel)}.");
        }

        string note = $"Chose {Describe(chosen)} over {Describe(other)}, which differs by up to {difference:G3} "
            + $"{chosen.Unit}. "
            + "The order is: newest version, most years, monthly, native grid, newest file.";
        warnings.Add($"{chosen}: {note}");
        return chosen.After(note);
    }

    /// <summary>Each piece goes to the first chain that it continues.</summary>
    private static List<List<Piece>> Chains(IEnumerable<Piece> pieces)
    {
        List<List<Piece>> chains = [];
        foreach (Piece piece in pieces.OrderBy(piece => piece.Samples[0].Start).ThenByDescending(piece => piece.Edition.Created, StringComparer.Ordinal))
        {
            if (chains.Find(chain => Continues(chain[^1], piece)) is { } continued)
            {
                continued.Add(piece);
            }
            else
            {
                chains.Add([piece]);
            }
        }

        return chains;
    }

    private static bool Continues(Piece earlier, Piece later)
    {
        double overlapYears = Math.Min(earlier.Samples[^1].End, later.Samples[^1].End) - later.Samples[0].Start;
        bool isSeam = overlapYears <= LongestSeamYears && later.Samples[0].Start > earlier.Samples[0].Start;
        bool agrees() =>
            later.Samples[^1].End > earlier.Samples[^1].End && LargestDifference(earlier, later) < Material(later) / 100;
        return isSeam || agrees();
    }

    private static double Length(Piece piece) =>
        piece.Samples.Where(sample => !double.IsNaN(sample.Value)).Sum(sample => sample.Length);

    private static double LargestDifference(Piece one, Piece other)
    {
        (YearSeries first, YearSeries second) = (AnnualMeans.Of(one.Samples, out _), AnnualMeans.Of(other.Samples, out _));
        return first.Years.Intersect(second.Years).Select(year => Math.Abs(first.At(year) - second.At(year)))
            .DefaultIfEmpty().Max();
    }

    // About the weather of one year: a smaller difference is rounding or regridding.
    private static double Material(Piece piece) => piece.Unit switch
    {
        "ppm" => 1,
        "kg" => 1e13,
        _ => 0.1,
    };

    private static string Describe(Piece piece) =>
        piece.Edition.Layout.Length == 0 ? piece.Sources[0].Name : $"{piece.Sources[0].Name} ({piece.Edition.Layout})";
}
