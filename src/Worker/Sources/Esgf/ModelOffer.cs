using Calibrate.Engine.Benchmarks;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>Some or all of a dataset's files, in the order of their months.</summary>
internal sealed record Selection(EsgfDataset Dataset, IReadOnlyList<EsgfFile> Files)
{
    public long Bytes => Files.Sum(file => file.Bytes);

    public Selection Within(Months span) => this with { Files = [.. Files.Where(file => file.Span.Overlaps(span))] };

    /// <summary>What it lacks of a span; null if nothing.</summary>
    public string? Lack(Months span) => span.GapsIn(Files.Select(file => file.Span)).ToArray() is [_, ..] gaps
        ? $"{Dataset.Experiment} {Dataset.Variable} lacks years {string.Join(", ", gaps)}"
        : null;
}

/// <summary>What an index has of one model: the files that a fit needs, or what they lack.</summary>
internal sealed record ModelOffer(string Model, string Member, IReadOnlyList<string> Lacks)
{
    public static readonly int NeededMonths = Protocol.Abrupt.Span.Last * Months.InYear;

    /// <summary>Cut to the years that are fitted. Temperature comes first.</summary>
    public IReadOnlyList<Selection> Abrupt { get; init; } = [];

    /// <summary>Whole, since only a file's header says where the run branches.</summary>
    public IReadOnlyList<Selection> Control { get; init; } = [];

    /// <summary>Its project's files give the branch as a date, so that part of the control run will do.</summary>
    public bool DatesItsBranch { get; init; }

    public bool IsComplete => Lacks.Count == 0;

    /// <summary>The most that it takes, wherever in the control the run turns out to branch.</summary>
    public long Bytes => Abrupt.Sum(one => one.Bytes) + (IsComplete ? MostControlBytes() : 0);

    private int AbruptMonths => Abrupt.Max(one => one.Files.Max(file => file.Span.End)) - Abrupt[0].Files[0].Span.Start;

    /// <summary>The control's files that parallel the run's, and what they lack.</summary>
    /// <param name="branchYear">As the run's header states it; null if it does not.</param>
    public (Selection[] Files, string[] Lacks) ControlFor(double? branchYear)
    {
        IEnumerable<Months> spans = Control.SelectMany(one => one.Files).Select(file => file.Span);
        Months whole = new(spans.Min(span => span.Start), spans.Max(span => span.End));

        // A branch within a year, or before the control begins, is misstated. The readers then judge by all of the control.
        if (!DatesItsBranch || branchYear is not double year || Math.Abs(year - Math.Round(year)) > 0.1
            || Math.Round(year) * Months.InYear < whole.Start)
        {
            return ([.. Control], [.. Control.Select(one => one.Lack(whole)).OfType<string>()]);
        }

        int start = (int)Math.Round(year) * Months.InYear;
        return (
            [.. Control.Select(one => one.Within(new(start, start + AbruptMonths)))],
            [.. Control.Select(one => one.Lack(new(start, start + NeededMonths))).OfType<string>()]);
    }

    private long MostControlBytes()
    {
        int months = AbruptMonths;

        // The window that holds most begins in some file's last year.
        return !DatesItsBranch ? Control.Sum(one => one.Bytes) : Control.SelectMany(one => one.Files)
            .Select(file => file.Span.End - Months.InYear).Distinct()
            .Max(start => Control.Sum(one => one.Within(new(start, start + months)).Bytes));
    }
}
