using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Ingest.Tables.Publishers;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>Gathers a table's values, in any order, into one piece for each run and variable.</summary>
internal sealed class SeriesCollector(Notes notes, ReadContext context)
{
    /// <summary>A table that starts before this year counts the years of its run.</summary>
    private const int FirstModelYear = 100;

    private readonly Dictionary<(RunLabel Label, string Variable, Heading Heading), List<(double Year, double Value)>> series = [];
    private readonly Dictionary<RunLabel, RunLabel> spellings = [];
    private readonly Dictionary<(string, string, string), RunLabel> byKey = [];
    private int values;

    /// <summary>The time column has no title, as pandas writes a row index.</summary>
    public bool TimeIsIndex { get; init; }

    public bool IsEmpty => series.Count == 0;

    public void Add(RunLabel label, string variable, Heading heading, double year, double value)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        label = spellings.TryGetValue(label, out RunLabel? first) ? first : spellings[label] = FirstSpelling(label);
        if (!series.TryGetValue((label, variable, heading), out var points))
        {
            series[(label, variable, heading)] = points = [];
        }

        points.Add((year, value));
        if (++values > Limits.ValuesPerTable || series.Count > Limits.SeriesPerFile)
        {
            throw new BadFileException($"holds more than the {Limits.SeriesPerFile:N0} series or {Limits.ValuesPerTable:N0} values allowed.");
        }
    }

    public IReadOnlyList<Piece> Pieces()
    {
        HashSet<RunLabel> withInitialState = [.. series
            .Where(entry => Variables.QuantityOf(entry.Key.Variable) == Quantity.Temperature && !TimeIsIndex && entry.Value.Contains((0, 0)))
            .Select(entry => entry.Key.Label)];
        HashSet<RunLabel> withInitialForcing = [.. series
            .Where(entry => entry.Key.Variable == Variables.NetFlux && withInitialState.Contains(entry.Key.Label))
            .Where(
                entry =>
                    entry.Value.Any(point => point.Year == 0 && Math.Abs(point.Value) > InitialState.LeastForcingWPerM2))
            .Select(entry => entry.Key.Label)];
        HashSet<RunLabel> fromZero = [.. series.Where(entry => entry.Value.Min(point => point.Year) is >= 0 and < 1).Select(entry => entry.Key.Label)];
        var stages = series.Keys.Where(key => Variables.QuantityOf(key.Variable) == Quantity.Emissions)
            .GroupBy(key => key.Label)
            .ToDictionary(run => run.Key, run => run.Min(key => Ar6Database.StageOf(key.Heading.Name)));

        List<Piece> pieces = [];
        foreach (var rivals in series
            .Where(
                entry => Variables.QuantityOf(entry.Key.Variable) != Quantity.Emissions
                    || Ar6Database.StageOf(entry.Key.Heading.Name) == stages[entry.Key.Label])
            .GroupBy(entry => (entry.Key.Label, entry.Key.Variable, Variables.IsAtModelTop(entry.Key.Heading.Name))))
        {
            (RunLabel label, string variable, _) = rivals.Key;
            Piece piece = OneOf(
                [.. rivals.Select(entry => (entry.Key.Heading, PieceOf(label, variable, entry.Key.Heading, entry.Value)))]);
            bool keepsYearZero = !fromZero.Contains(label) || withInitialForcing.Contains(label);
            pieces.Add(keepsYearZero ? piece : CountedFromOne(piece, withInitialState.Contains(label)));
        }

        return [.. pieces.Where(piece => piece.Samples.Count > 0)];
    }

    /// <summary>
    /// Of several titles for one variable: the anomaly, else the exact name, else any if they are the same in another
    /// unit.
    /// </summary>
    private Piece OneOf((Heading Heading, Piece Piece)[] rivals)
    {
        if (rivals is [var (_, only)])
        {
            return only;
        }

        string variable = rivals[0].Piece.Variable;
        int Rank((Heading Heading, Piece Piece) one) =>
            (one.Heading.Name.Contains("anom", StringComparison.OrdinalIgnoreCase) ? 0 : 2)
                + (Variables.Key(one.Heading.Name) == Variables.Key(variable) ? 0 : 1);
        (Heading Heading, Piece Piece)[] best = [.. rivals.Where(one => Rank(one) == rivals.Min(Rank))];
        string Title(Heading heading) => BadFileException.Quote($"{heading.Name} {heading.Unit}".Trim());
        string names = string.Join(", ", rivals.Select(one => Title(one.Heading)));
        bool IsRepeat((Heading Heading, Piece Piece) one) =>
            Variables.Key(one.Heading.Name) == Variables.Key(best[0].Heading.Name)
                || one.Piece.Values.SequenceEqual(best[0].Piece.Values);
        if (!best.All(IsRepeat))
        {
            throw new BadFileException($"{names} could each be {variable}, and they differ. "
                + $"To leave one out, {context.Offer(CorrectionKey.Column, best[^1].Heading.Name, CorrectionsFile.Ignored)}.");
        }

        context.Warn($"{names} all hold {variable}; {Title(best[0].Heading)} is used.");
        return best[0].Piece;
    }

    private RunLabel FirstSpelling(RunLabel label) => byKey.TryAdd(label.Key, label) ? label : byKey[label.Key];

    private Piece PieceOf(RunLabel label, string variable, Heading heading, List<(double Year, double Value)> points)
    {
        (double Year, double Value)[] ordered = [.. points.Distinct().OrderBy(point => point.Year)];
        if (ordered.Length < points.Count)
        {
            context.Warn($"{variable} has rows that are given twice; each counts once.");
        }

        double[] years = [.. ordered.Select(point => point.Year)];
        double stepIfAlone = years[0] % 0.5 == 0 ? 1 : 1.0 / 12;
        Sample[] samples = TimeStamps.Spread(years, [.. ordered.Select(point => point.Value)], CfCalendar.Gregorian, stepIfAlone);
        TimeStamps.RequireDistinct(samples, $"{label} {variable}".Trim());
        string unit = heading.Unit.Length > 0 || variable != notes.Variable ? heading.Unit : notes.Unit;
        return new(label.Or(notes.Label), variable, unit, samples)
        {
            IsAnomaly = heading.Name.Contains("anom", StringComparison.OrdinalIgnoreCase) ? true : notes.IsAnomaly,
            IsAtModelTop = Variables.IsAtModelTop(heading.Name),
            Origin = new() { FirstYear = samples[0].Start < FirstModelYear ? 1 : null },
            Steps = [$"Read {variable} from {(heading.Name.Length > 0 ? BadFileException.Quote(heading.Name) : "the table")}"
                + (notes.Publisher is null ? "." : $", in the layout of {notes.Publisher}" + (unit.Length > 0 ? $" and in {unit}." : "."))],
        };
    }

    private Piece CountedFromOne(Piece piece, bool hasInitialState)
    {
        if (hasInitialState)
        {
            return InitialState.WithoutYearZero(piece);
        }

        if (!TimeIsIndex && piece.Label.Experiment.Length == 0 && piece.Samples[0].Length == 1)
        {
            context.Warn("its years start at 0, which is read as the run's first year.");
        }

        return (piece with { Samples = [.. piece.Samples.Select(sample => new Sample(sample.Start + 1, sample.End + 1, sample.Value))] })
            .After("Counted row 0 as year 1.");
    }
}
