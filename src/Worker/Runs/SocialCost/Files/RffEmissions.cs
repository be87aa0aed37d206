using System.Globalization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;
using CsvHelper;
using CsvHelper.Configuration;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>
/// One gas's annual emissions in the RFF-SPs. The file has millions of rows, so it is streamed as it was published.
/// </summary>
internal static class RffEmissions
{
    private const int FirstYear = SocioeconomicPath.FirstYear;

    private static readonly int[] Years = [.. Enumerable.Range(FirstYear, SocioeconomicPath.LastYear - FirstYear + 1)];
    private static readonly string[] Headings = ["sample", "year", "value"];

    public static Dictionary<int, YearSeries> Read(Stream file, Gas gas, int[] samples, CancellationToken cancellation)
    {
        var bySample = samples.ToDictionary(sample => sample, _ => new YearSeries(Years, [.. Years.Select(_ => double.NaN)]));
        using CsvParser parser =
            new(new StreamReader(file), new CsvConfiguration(CultureInfo.InvariantCulture) { BadDataFound = null });
        string[] header = parser.Read() ? parser.Record! : [];
        int[] columns = [.. Headings.Select(name => Array.FindIndex(header, heading => Variables.Key(heading) == name))];
        if (columns.Contains(-1))
        {
            throw new BadFileException(
                $"does not begin with the headings {string.Join(',', Headings)}. Use the file as it was published.");
        }

        double Number(int heading) =>
            parser.Count == header.Length
            && double.TryParse(parser[columns[heading]], NumberStyles.Float, null, out double value)
                ? value
                : throw new BadFileException($"row {parser.RawRow} lacks a number. Use the file as it was published.");

        while (parser.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            int year = (int)Number(1) - FirstYear;
            if (bySample.TryGetValue((int)Number(0), out YearSeries? series) && year >= 0 && year < Years.Length)
            {
                series.Values[year] = double.IsNaN(series.Values[year])
                    ? Number(2)
                    : throw new BadFileException($"row {parser.RawRow} repeats {Years[year]} in sample {Number(0)}.");
            }
        }

        foreach ((int sample, YearSeries series) in bySample)
        {
            if (Array.FindIndex(series.Values, double.IsNaN) is >= 0 and int missing)
            {
                throw new BadFileException(
                    $"has no value for sample {sample} in {Years[missing]}. It may be truncated: unpack it again.");
            }

            PathColumn.All[2 + (int)gas].Check(sample, Years, series.Values);
        }

        return bySample;
    }
}
