using System.Text.RegularExpressions;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>A span of months, counted from January of year 0. <see cref="End"/> is the first month after it.</summary>
internal readonly partial record struct Months(int Start, int End)
{
    public const int InYear = 12;

    public int Count => End - Start;

    public static Months OfYears(int first, int count) => new(first * InYear, (first + count) * InYear);

    /// <summary>From a name that ends as _185001-194912.nc does; null for any other.</summary>
    public static Months? InName(string name)
    {
        Match range = Range().Match(name);
        int Month(int group) =>
            (int.Parse(range.Groups[group].Value) * InYear) + int.Parse(range.Groups[group + 1].Value) - 1;
        return range.Success && Month(1) <= Month(3) ? new Months(Month(1), Month(3) + 1) : null;
    }

    public bool Overlaps(Months other) => Start < other.End && other.Start < End;

    /// <summary>The parts of it that none of the spans covers.</summary>
    public IEnumerable<Months> GapsIn(IEnumerable<Months> spans)
    {
        int reached = Start;
        foreach (Months span in spans.Where(Overlaps).OrderBy(span => span.Start))
        {
            if (span.Start > reached)
            {
                yield return new(reached, span.Start);
            }

            reached = Math.Max(reached, span.End);
        }

        if (reached < End)
        {
            yield return new(reached, End);
        }
    }

    public override string ToString() => $"{Start / InYear}–{(End - 1) / InYear}";

    [GeneratedRegex(@"_([0-9]{4,5})(0[1-9]|1[0-2])-([0-9]{4,5})(0[1-9]|1[0-2])\.nc\z")]
    private static partial Regex Range();
}
