using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Tables;

namespace Calibrate.Worker.Runs.Settings;

/// <summary>Reads the settings that go by year from a text table: a column of years, and one for each series, headed by its name.</summary>
internal static class PolicySeriesFile
{
    private static readonly SettingField[] Series = [.. SettingField.RootOf<PolicySettings>().Fields.Where(field => field.Shape == FieldShape.Map)];

    public static string Headings => string.Join(", ", Series.Select(one => one.Name));

    public static PolicySettings Into(PolicySettings settings, string path, NamedFiles files)
    {
        string text = files.Text(path);
        try
        {
            return InputException.Within(path, () => Into(settings, DelimitedText.Split(text, DecimalMark.Auto), path));
        }
        catch (BadFileException fault)
        {
            // The advice that follows names options for climate data, which this file does not take.
            throw new InputException(path, fault.Message.Split(" Give --")[0]);
        }
    }

    private static PolicySettings Into(PolicySettings settings, Table table, string path)
    {
        Row header = table.Head.FirstOrDefault(row => row.Cells.Length > 1 && row.Cells.Any(IsYear))
            ?? throw new InputException(path, $"has no row of headings with values below it. It needs 'year', and some of {Headings}.");
        int years = Array.FindIndex(header.Cells, IsYear);
        Row[] rows = [.. table.RowsAfter(header.Number)];
        if (rows.SelectMany(row => row.Cells.Index().Where(cell => cell.Item.Length > 0 && header[cell.Index].Length == 0).Select(_ => row)).FirstOrDefault() is Row stray)
        {
            throw new InputException($"row {stray.Number}", "has a value under no heading.");
        }

        PolicySettings result = settings with { };
        foreach ((int column, string heading) in header.Cells.Index().Where(cell => cell.Index != years && cell.Item.Length > 0))
        {
            SettingField field =
                Series.FirstOrDefault(one => one.Name.Equals(string.Concat(heading.Where(char.IsLetterOrDigit)), StringComparison.OrdinalIgnoreCase))
                ?? throw InputException.Unknown($"column {column + 1}", heading, Series.Select(one => one.Name));
            if (field.Property!.GetValue(result) is IReadOnlyDictionary<string, double> { Count: > 0 })
            {
                throw new InputException(field.Name, "is given twice. Give it once, in the file or as an option.");
            }

            field.Property.SetValue(result, Column(table, rows, years, column, field));
        }

        return result;
    }

    private static Dictionary<string, double> Column(Table table, Row[] rows, int years, int column, SettingField field)
    {
        Dictionary<string, double> byYear = [];
        foreach (Row row in rows)
        {
            (double year, double value) = (table.Numbers.Value(row, years), table.Numbers.Value(row, column));
            if (!double.IsNaN(value) && !byYear.TryAdd($"{year}", (double)SettingsReader.FromText($"{value:R}", field.Element, $"row {row.Number}")!))
            {
                throw new InputException($"row {row.Number}", $"repeats the year {year}.");
            }
        }

        return byYear.Count > 0 ? byYear : throw new InputException(field.Name, "has no values.");
    }

    private static bool IsYear(string heading) => heading.Equals("year", StringComparison.OrdinalIgnoreCase);
}
