using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Tables;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>Reads a user's socioeconomic paths: a row for each year and sample, in any order.</summary>
internal static class PathTable
{
    private const string Sample = "sample";

    private static readonly string[] Names = [.. PathColumn.All.Select(column => column.Name), Sample];

    public static Socioeconomics Read(string path, CancellationToken cancellation) => YearTable.Read(
        path, table => new Socioeconomics(table.Source.Name, Paths(table, cancellation), [table.Source], []), cancellation);

    private static SocioeconomicPath[] Paths(YearTable table, CancellationToken cancellation)
    {
        int[] columns = Columns(table);
        OrderedDictionary<int, SortedList<int, double[]>> samples = [];
        foreach ((Row row, int year) in table.Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            int sample = columns[^1] < 0 ? 1 : table.WholeNumber(row, columns[^1]);
            double[] values = new double[PathColumn.All.Count];
            for (int series = 0; series < values.Length; series++)
            {
                values[series] = table.Number(row, columns[series])
                    ?? throw new BadFileException(
                        $"row {row.Number} has no {Names[series]}. Fill it in, or leave the whole year out.");
            }

            SortedList<int, double[]> byYear = samples.TryGetValue(sample, out var known) ? known : samples[sample] = [];
            if (!byYear.TryAdd(year, values))
            {
                throw new BadFileException(
                    $"row {row.Number} repeats {year} in sample {sample}. A column '{Sample}' numbers several paths.");
            }
        }

        return samples.Count > 0
            ? [.. samples.Select(sample => PathOf(sample.Key, sample.Value))]
            : throw new BadFileException("has headings and no values.");
    }

    // Where each of the names is; −1 for the sample's, if there is none.
    private static int[] Columns(YearTable table)
    {
        string allowed = $"year, {string.Join(", ", Names[..^1])}, and {Sample} if there are several paths";
        int[] columns = [.. Names.Select(_ => -1)];
        foreach ((int column, string heading) in table.Headings)
        {
            int index = Array.FindIndex(Names, name => Variables.Key(name) == Variables.Key(heading));
            if (index < 0 && !table.HoldsNumbers(column))
            {
                continue;
            }

            if (index < 0 || columns[index] >= 0)
            {
                throw new BadFileException(
                    $"the column {BadFileException.Quote(heading)} is not known, or comes twice. Allowed: {allowed}.");
            }

            columns[index] = column;
        }

        int missing = Array.IndexOf(columns[..^1], -1);
        return missing < 0 ? columns : throw new BadFileException($"has no column {Names[missing]}. It needs {allowed}.");
    }

    private static SocioeconomicPath PathOf(int sample, SortedList<int, double[]> rows)
    {
        int[] years = [.. rows.Keys];
        double[][] series = [.. PathColumn.All.Select((_, index) => rows.Values.Select(row => row[index]).ToArray())];
        foreach ((PathColumn column, double[] values) in PathColumn.All.Zip(series))
        {
            column.Check(sample, years, values);
        }

        return SocioeconomicPath.Of(sample, years, series);
    }
}
