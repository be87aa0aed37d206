using System.Text.RegularExpressions;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>The CO2 responses of Joos et al. (2013): ppm above the control at mid-year, with the columns named in comments.</summary>
internal static partial class PulseLayout
{
    private const string Mean = JoosResponse.MultiModelMean;

    public static IReadOnlyList<Piece>? Read(Table table, ReadContext context)
    {
        (int Column, string Name)[] titles = [.. table.Head.Select(row => Title().Match(row.Text)).Where(match => match.Success)
            .Select(match => (int.Parse(match.Groups[1].Value) - 1, match.Groups[2].Value.Trim()))];
        if (!titles.Any(title => Variables.Key(title.Name) == "multimodelmean"))
        {
            return null;
        }

        if (OtherResponse().Match(Path.GetFileName(context.File.Path)) is { Success: true } other)
        {
            throw new BadFileException($"is named {other.Value}. Of the pulse files only the CO2 response to PD100 is read.");
        }

        (int Column, RunLabel Run)[] columns = [.. titles.Where(title => title.Column > 0 && !Heading.Of(title.Name).IsUncertainty)
            .Select(title => (title.Column, new RunLabel(Variables.Key(title.Name) == "multimodelmean" ? Mean : title.Name, Experiments.Pulse)))];
        var collector = new SeriesCollector(new(new()), context);
        var heading = new Heading("", "ppm");
        List<int> changes = [];
        int? models = null;
        foreach (Row row in table.RowsAfter(0))
        {
            if (table.Numbers.Number(row[0]) is not ({ } year and >= 0 and < Limits.Year))
            {
                continue;
            }

            if (row.Cells.Length != titles.Length)
            {
                throw new BadFileException($"row {row.Number} has {row.Cells.Length} cells, and the comments name {titles.Length} columns.");
            }

            var present = columns.Select(column => (column.Run, Ppm: table.Numbers.Value(row, column.Column))).Where(entry => !double.IsNaN(entry.Ppm)).ToList();
            present.ForEach(entry => collector.Add(entry.Run, Variables.Concentration, heading, year + 1, entry.Ppm));
            if (present.Count != (models ?? present.Count))
            {
                changes.Add((int)year + 1);
            }

            models = present.Count;
        }

        if (changes.Count > 0)
        {
            context.Warn($"the multi-model mean ({Mean}) changes membership, and so can jump, in years {AnnualMeans.Ranges(changes)}.");
        }

        return collector.IsEmpty ? null : collector.Pieces();
    }

    [GeneratedRegex(@"^COLUMN +([0-9]{1,3}) *: *(.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    [GeneratedRegex(@"PI100|PI5000|(?<=SMOOTHED_)(?!CO2)[A-Z]+")]
    private static partial Regex OtherResponse();
}
