using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;

namespace Calibrate.Engine.Fitting.Search;

/// <summary>
/// The residuals of a fit: each series' errors, whitened and weighted, and then one for each prior.
/// Their sum of squares over <see cref="Scale"/>² is −2 ln(likelihood × prior), up to a constant.
/// </summary>
/// <param name="Noise">Of each series in turn.</param>
internal sealed record Objective(FitExperiment[] Experiments, SeriesNoise[] Noise, Prior[] Priors) : IResiduals
{
    /// <summary>The standard deviation of a residual.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Residuals beyond this count by their size and no longer by its square.</summary>
    public double? RobustThreshold { get; init; }

    public int DataCount { get; } = Experiments.Sum(experiment => experiment.Series.Sum(series => series.Count));

    public int Count => DataCount + Priors.Length;

    public IEnumerable<DataSeries> Series => Experiments.SelectMany(experiment => experiment.Series);

    /// <summary>The errors as they are: emulated minus data.</summary>
    public Objective Errors =>
        new([.. Experiments.Select(experiment => experiment with { Weight = 1 })], [.. Noise.Select(_ => new SeriesNoise(1, 0))], []);

    /// <summary>On the fitted part of every experiment that has a weight, with each series' stated noise.</summary>
    public static Objective Of(IEnumerable<FitExperiment> experiments, Prior[] priors)
    {
        FitExperiment[] fitted = [.. experiments.Where(experiment => experiment.Weight > 0).Select(experiment => experiment.FittedPart())];
        return new(fitted, [.. fitted.SelectMany(experiment => experiment.Series).Select(series => new SeriesNoise(series.Noise, 0))], priors);
    }

    public static double SumOfSquares(ReadOnlySpan<double> residuals)
    {
        double sum = 0;
        foreach (double residual in residuals)
        {
            sum += residual * residual;
        }

        return sum;
    }

    public double[] At(ReadOnlySpan<double> values)
    {
        double[] residuals = new double[Count];
        Evaluate(Real.ReadOnlyView(values), Real.View(residuals));
        return residuals;
    }

    /// <summary>Splits one value for each residual into one array for each series.</summary>
    public double[][] BySeries(double[] values)
    {
        int end = 0;
        return [.. Series.Select(series => values[end..(end += series.Count)])];
    }

    public void Evaluate<T>(ReadOnlySpan<T> parameters, Span<T> residuals)
        where T : unmanaged, IReal<T>
    {
        (int position, int index) = (0, 0);
        foreach (FitExperiment experiment in Experiments)
        {
            experiment.Emulate(parameters, residuals[position..]);
            foreach (DataSeries series in experiment.Series)
            {
                Span<T> errors = residuals.Slice(position, series.Count);
                SeriesNoise noise = Noise[index++];
                Subtract(series, errors, Math.Sqrt(experiment.Weight) / noise.Deviation);
                noise.Decorrelate(series.Data.Years, errors);
                position += series.Count;
            }
        }

        if (RobustThreshold is double threshold)
        {
            Soften(residuals[..position], threshold);
        }

        foreach (Prior prior in Priors)
        {
            residuals[position++] = Scale * prior.Residual(parameters);
        }
    }

    private static void Subtract<T>(DataSeries series, Span<T> emulated, double factor)
        where T : unmanaged, IReal<T>
    {
        double[] data = series.Data.Values;
        bool isRelative = series.IsRelative;
        for (int i = 0; i < data.Length; i++)
        {
            emulated[i] = (isRelative ? factor / data[i] : factor) * (emulated[i] - data[i]);
        }
    }

    // The signed root of the pseudo-Huber loss 2k²(√(1 + r²/k²) − 1).
    private static void Soften<T>(Span<T> residuals, double threshold)
        where T : unmanaged, IReal<T>
    {
        foreach (ref T residual in residuals)
        {
            residual *= T.Pow(0.5 + 0.5 * T.Pow(1.0 + 1 / (threshold * threshold) * residual * residual, 0.5), -0.5);
        }
    }
}
