using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>A column of values, and the part of the label that its title gives.</summary>
internal sealed record ValueColumn(int Index, Heading Heading, string Variable, RunLabel Label)
{
    /// <summary>
    /// The value is the sum of these columns, each times its factor. Usually that is the one column as it is.
    /// </summary>
    public IReadOnlyList<(int Index, double Factor)> Terms { get; init; } = [(Index, 1)];

    public double ValueIn(Row row, NumberFormat numbers) =>
        Terms.Count == 1 ? numbers.Value(row, Index) : Terms.Sum(term => term.Factor * numbers.Value(row, term.Index));
}
