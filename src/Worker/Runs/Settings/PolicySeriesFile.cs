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
        Row? units = rows is [Row first, ..] && !first.Cells.Any(NumberFormat.IsNumber) ? first : null;
        rows = units is null ? rows : rows[1..];
        if (rows.SelectMany(row => row.Cells.Index().Where(cell => cell.Item.Length > 0 && header[cell.Index].Length == 0).Select(_ => row)).FirstOrDefault() is Row stray)
        {
            throw new InputException($"row {stray.Number}", "has a value under no heading.");
        }

        bool HasValues(int column) => rows.Any(row => !NumberFormat.IsMissing(row[column]));
        if (!header.Cells.Where((_, column) => column != years && HasValues(column)).Any())
        {
            throw new InputException(path, $"has headings and no values. It needs 'year', and some of {Headings}.");
        }

        PolicySettings result = settings with { };
        foreach ((int column, string heading) in header.Cells.Index().Where(cell => cell.Index != years && HasValues(cell.Index)))
        {
            string[] title = heading.Split(['(', '[', ')', ']'], StringSplitOptions.TrimEntries);
            SettingField field = Series.FirstOrDefault(one => Variables.Key(one.Name) == Variables.Key(title[0]))
                ?? throw InputException.Unknown($"column {column + 1}", heading, Series.Select(one => one.Name));
            double scale = ScaleOf(title is [_, string unit, ..] ? unit : units?[column] ?? "", field);
            if (field.Property!.GetValue(result) is IReadOnlyDictionary<string, double> { Count: > 0 })
            {
                throw new InputException(field.Name, "is given twice. Give it once, in the file or as an option.");
            }

            field.Property.SetValue(result, Column(table, rows, years, column, field, scale));
        }

        return result;
    }

    private static Dictionary<string, double> Column(
        Table table, Row[] rows, int years, int column, SettingField field, double scale)
    {
        Dictionary<string, double> byYear = [];
        foreach (Row row in rows)
        {
            (double year, double value) = (table.Numbers.Value(row, years), scale * table.Numbers.Value(row, column));
            if (!double.IsNaN(value) && !byYear.TryAdd($"{year}", (double)SettingsReader.FromText($"{value:R}", field.Element, $"row {row.Number}")!))
            {
                throw new InputException($"row {row.Number}", $"repeats the year {year}.");
            }
        }

        return byYear.Count > 0 ? byYear : throw new InputException(field.Name, "has no values.");
    }

    // A unit that is stated is never passed over: a price per tonne of carbon is 3.67 times one per tonne of CO2.
    private static double ScaleOf(string unit, SettingField field)
    {
        string key = Variables.Key(
            unit.Replace("US$", "USD").Replace("$", "USD").Replace("%", "percent").Replace('²', '2').Replace(" per ", "/"));
        return (field.Setting.Unit, key) switch
        {
            (_, "") or ("", "1" or "share" or "fraction") or ("W/m²", "wm2") or ("USD/tCO2", "usdtco2") => 1,
            ("", "percent") => 0.01,
            ("USD/tCO2", "usdtc") => 1 / Units.TonnesCo2PerTonneCarbon,
            _ => throw new InputException(
                field.Name,
                $"has the unit '{unit}'. Allowed: {(field.Setting.Unit == "" ? "a share, or %" : field.Setting.Unit)}."),
        };
    }

    private static bool IsYear(string heading) => Variables.Key(Heading.Of(heading).Name) == "year";
}
