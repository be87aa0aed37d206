using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Fitting.Targets;

/// <summary>Data that an emulator is compared with.</summary>
/// <param name="Noise">The size of an error that counts as one, unless the noise is estimated.</param>
internal sealed record DataSeries(string Name, string Unit, YearSeries Data, double Noise)
{
    /// <summary>Errors are taken as shares of the data.</summary>
    public bool IsRelative { get; init; }

    /// <summary>The data are changes from the mean of their years in this window, and so the emulator's values are made to be.</summary>
    public YearWindow? Base { get; init; }

    public int Count => Data.Years.Length;
}

/// <summary>One run of an emulator, and the one or two series that it is compared with.</summary>
/// <param name="Name">As weights name it. Several runs may share a name, as the four scenarios do.</param>
/// <param name="FirstYear">The year that the run's first output stands for.</param>
internal abstract record FitExperiment(string Name, int FirstYear, DataSeries[] Series)
{
    public const string Scenarios = "scenarios";
    public const string Observations = "observations";

    /// <summary>Multiplies its squared residuals. At zero it is left out of the fit, and only compared.</summary>
    public double Weight { get; init; }

    /// <summary>Later years are left out.</summary>
    public int LastFittedYear { get; init; } = int.MaxValue;

    public FitExperiment FittedPart() =>
        this with { Series = [.. Series.Select(series => series with { Data = series.Data.Between(FirstYear, LastFittedYear) })] };

    /// <summary>Writes the emulator's value for each year of each series in turn.</summary>
    public void Emulate<T>(ReadOnlySpan<T> values, Span<T> emulated)
        where T : unmanaged, IReal<T>
    {
        int years = Math.Max(Series[0].Data.Years[^1], Series[^1].Data.Years[^1]) - FirstYear + 1;
        if (Series is [{ Base: null } first, { Base: null } second] && first.Count == years && second.Count == years)
        {
            // With no year missing there is nothing to pick.
            Simulate(values, emulated[..years], emulated.Slice(years, years));
            return;
        }

        using Scratch<T> outputs = new(2 * years);
        Simulate(values, outputs.Span[..years], outputs.Span[years..]);
        for (int index = 0; index < Series.Length; index++)
        {
            Pick<T>(Series[index], outputs.Span.Slice(index * years, years), emulated);
            emulated = emulated[Series[index].Count..];
        }
    }

    public IEnumerable<FitSeries> Compare(ReadOnlySpan<double> values)
    {
        double[] emulated = new double[Series.Sum(series => series.Count)];
        Emulate(Real.ReadOnlyView(values), Real.View(emulated));
        return Series.Select((series, index) => new FitSeries(
            series.Name,
            series.Unit,
            series.Data.Years,
            series.Data.Values,
            index == 0 ? emulated[..series.Count] : emulated[^series.Count..],
            Weight > 0 ? Math.Min(LastFittedYear, series.Data.Years[^1]) : null)
        { Experiment = Name, IsRelative = series.IsRelative });
    }

    /// <summary>Fills both outputs for the years from <see cref="FirstYear"/> on. They belong to the series in order.</summary>
    protected abstract void Simulate<T>(ReadOnlySpan<T> values, Span<T> first, Span<T> second)
        where T : unmanaged, IReal<T>;

    private void Pick<T>(DataSeries series, ReadOnlySpan<T> output, Span<T> emulated)
        where T : unmanaged, IReal<T>
    {
        int[] years = series.Data.Years;
        for (int i = 0; i < years.Length; i++)
        {
            emulated[i] = output[years[i] - FirstYear];
        }

        if (series.Base is YearWindow window)
        {
            MeasureFrom(window, years, emulated[..years.Length]);
        }
    }

    private static void MeasureFrom<T>(YearWindow window, int[] years, Span<T> values)
        where T : unmanaged, IReal<T>
    {
        (T sum, int count) = (0.0, 0);
        for (int i = 0; i < years.Length && years[i] <= window.Last; i++)
        {
            (sum, count) = years[i] < window.First ? (sum, count) : (sum + values[i], count + 1);
        }

        foreach (ref T value in values)
        {
            value -= 1.0 / count * sum;
        }
    }
}
