using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>
/// One sample's population and GDP in the RFF-SPs: an Arrow file by country, in thousands and in millions of 2011 USD.
/// </summary>
internal static class RffIncome
{
    private const int FirstYear = SocioeconomicPath.FirstYear;
    private const int MarkYears = 5;

    private static readonly int[] Years = [.. Enumerable.Range(FirstYear, SocioeconomicPath.LastYear - FirstYear + 1)];
    private static readonly int Marks = Years.Length / MarkYears + 1;

    /// <summary>
    /// The world's, for every year. Each country's logarithm is interpolated before the countries are summed.
    /// </summary>
    public static (YearSeries LogPopulation, YearSeries LogGdp) Read(Stream file, int sample)
    {
        (double[] millions, double[] billionUsd2005) = (new double[Years.Length], new double[Years.Length]);
        foreach ((string country, (double[] thousands, double[] millionUsd2011)) in Countries(file))
        {
            AddGrowing(country, thousands, 1e-3, millions);
            AddGrowing(country, millionUsd2011, 1e-3 * SocioeconomicPath.Usd2005PerUsd2011, billionUsd2005);
        }

        PathColumn.All[0].Check(sample, Years, millions);
        PathColumn.All[1].Check(sample, Years, billionUsd2005);
        return (new YearSeries(Years, millions).Map(Math.Log), new YearSeries(Years, billionUsd2005).Map(Math.Log));
    }

    private static void AddGrowing(string country, double[] atMarks, double unit, double[] world)
    {
        if (System.Array.FindIndex(atMarks, value => !(value > 0)) is >= 0 and int bad)
        {
            throw new BadFileException(
                $"has no positive Pop and GDP for {BadFileException.Quote(country)} in {Years[MarkYears * bad]}.");
        }

        for (int mark = 0; mark < Marks - 1; mark++)
        {
            (double value, double growth) =
                (unit * atMarks[mark], Math.Pow(atMarks[mark + 1] / atMarks[mark], 1.0 / MarkYears));
            for (int year = MarkYears * mark; year < MarkYears * (mark + 1); year++, value *= growth)
            {
                world[year] += value;
            }
        }

        world[^1] += unit * atMarks[^1];
    }

    private static Dictionary<string, (double[] Population, double[] Gdp)> Countries(Stream file)
    {
        Dictionary<string, (double[] Population, double[] Gdp)> countries = [];
        try
        {
            using ArrowFileReader reader = new(file, new CompressionCodecFactory());
            while (reader.ReadNextRecordBatch() is RecordBatch next)
            {
                using RecordBatch batch = next;
                Add(batch, countries);
            }
        }
        catch (Exception error) when (error is not BadFileException)
        {
            // The library reports a damaged file with whichever exception it runs into.
            throw new BadFileException($"cannot be read as an Arrow file: it is truncated or damaged. {error.Message}");
        }

        return countries;
    }

    private static void Add(RecordBatch batch, Dictionary<string, (double[] Population, double[] Gdp)> countries)
    {
        IArrowArray Column(string name) => batch.Schema.FieldsLookup.Contains(name)
            ? batch.Column(name)
            : throw new BadFileException($"has no column {name}. It needs Country, Year, Pop and GDP.");

        IArrowArray names = Column("Country");
        ReadOnlySpan<double> years = Numbers(Column("Year"));
        ReadOnlySpan<double> people = Numbers(Column("Pop"));
        ReadOnlySpan<double> gdp = Numbers(Column("GDP"));
        (string country, (double[] Population, double[] Gdp) series) = ("", ([], []));
        for (int row = 0; row < batch.Length; row++)
        {
            // The download has a hundred million rows, in runs of one country, so a name is decoded once for each run.
            if (row == 0 || names is not StringArray texts || !texts.GetBytes(row).SequenceEqual(texts.GetBytes(row - 1)))
            {
                country = Text(names, row);
                series = countries.TryGetValue(country, out var known)
                    ? known
                    : countries[country] = (new double[Marks], new double[Marks]);
            }

            double year = years[row];
            double mark = (year - FirstYear) / MarkYears;
            if (!double.IsInteger(mark) || mark < 0 || mark >= Marks || series.Population[(int)mark] != 0)
            {
                throw new BadFileException(
                    $"has {year} for {BadFileException.Quote(country)}. Allowed: every fifth year from "
                    + $"{FirstYear} to {Years[^1]}, once.");
            }

            (series.Population[(int)mark], series.Gdp[(int)mark]) = (people[row], gdp[row]);
        }
    }

    private static string Text(IArrowArray column, int row) => column switch
    {
        StringArray texts => texts.GetString(row) ?? "",
        LargeStringArray texts => texts.GetString(row) ?? "",
        DictionaryArray coded => Text(coded.Dictionary, (int)Number(coded.Indices, row)),
        _ => throw new BadFileException($"has a column of {column.Data.DataType.Name} where text is needed."),
    };

    private static ReadOnlySpan<double> Numbers(IArrowArray column)
    {
        if (column is DoubleArray { NullCount: 0 } doubles)
        {
            return doubles.Values;
        }

        double[] numbers = new double[column.Length];
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = Number(column, row);
        }

        return numbers;
    }

    private static double Number(IArrowArray column, int row) => column switch
    {
        DoubleArray values => values.GetValue(row),
        FloatArray values => values.GetValue(row),
        Int64Array values => values.GetValue(row),
        Int32Array values => values.GetValue(row),
        Int16Array values => values.GetValue(row),
        Int8Array values => (double?)values.GetValue(row),
        _ => throw new BadFileException($"has a column of {column.Data.DataType.Name} where numbers are needed."),
    } ?? double.NaN;
}
