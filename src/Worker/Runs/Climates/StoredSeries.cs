using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>One series of the history in an <see cref="EnsembleFile"/>.</summary>
internal sealed record StoredSeries
{
    [Setting("Calendar years", Minimum = 1750, Maximum = 2100)]
    public required IReadOnlyList<int> Years { get; init; }

    public required IReadOnlyList<double> Values { get; init; }

    public YearSeries Checked(string field) =>
        Years.Count > 1 && Years.Count == Values.Count && Years.Zip(Years.Skip(1)).All(pair => pair.First < pair.Second)
            ? new([.. Years], [.. Values])
            : throw new InputException(
                field,
                $"has {Years.Count} years and {Values.Count} values. It needs a value for each year, and rising years.");
}
