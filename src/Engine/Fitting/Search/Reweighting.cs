using Calibrate.Engine.Numerics.LeastSquares;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Fitting.Search;

/// <summary>Estimates the noise from a fit's residuals and fits again under it, until the parameters stand still.</summary>
internal static class Reweighting
{
    private const int MostRounds = 200;
    private const double SettledRelativeChange = 1e-5;
    private const double SmallestScale = 1e-12;

    // Huber's threshold, 1.345 standard deviations, each of which is 1.4826 median absolute residuals.
    private const double ThresholdInMedians = 1.345 * 1.4826;

    public static Optimum Settle(Optimum optimum, NoiseModel noise, CancellationToken cancellation)
    {
        optimum = Rescaled(optimum, optimum.Solution.Residuals);
        if (optimum.Loss == Loss.Robust || optimum.Objective.Priors.Length > 0)
        {
            optimum = Iterate(optimum, now => now.Objective.Noise, cancellation);
        }

        if (noise == NoiseModel.White)
        {
            return optimum;
        }

        // The noise is read from the white-noise fit's errors throughout. Read from its own, a fit that an emulator cannot
        // make close runs away: it drifts from the data, which raises the correlation, which forgives the drift.
        double[] errors = optimum.Objective.Errors.At(optimum.Values.Span);
        return Iterate(optimum, now => NoiseOf(now, errors), cancellation);
    }

    private static Optimum Iterate(Optimum optimum, Func<Optimum, SeriesNoise[]> noiseOf, CancellationToken cancellation)
    {
        for (int round = 0; optimum.Solution.Converged; round++)
        {
            LeastSquaresSolution before = optimum.Solution;
            Objective next = optimum.Objective with { Noise = noiseOf(optimum), RobustThreshold = null };
            if (optimum.Loss == Loss.Robust)
            {
                double median = next.At(optimum.Values.Span).Take(next.DataCount).Select(Math.Abs).Median();
                next = next with { RobustThreshold = Math.Max(SmallestScale, ThresholdInMedians * median) };
            }

            optimum = Rescaled(optimum with { Objective = next }, next.At(optimum.Values.Span));
            LeastSquaresSolution after = optimum.Space.Minimise(optimum.Objective, before.Point, cancellation);
            optimum = optimum with
            {
                Solution = after with
                {
                    Iterations = before.Iterations + after.Iterations,
                    Stop = round < MostRounds ? after.Stop : LeastSquaresStop.IterationLimit,
                },
            };
            if (round > 0 && before.Point.Zip(after.Point)
                .All(pair => Math.Abs(pair.First - pair.Second) <= SettledRelativeChange * Math.Abs(pair.First)))
            {
                break;
            }
        }

        return optimum;
    }

    private static Optimum Rescaled(Optimum optimum, double[] residuals)
    {
        int count = optimum.Objective.DataCount;
        double scale = Math.Sqrt(Objective.SumOfSquares(residuals.AsSpan(0, count)) / (count - optimum.Space.Free.Length));
        return optimum with { Objective = optimum.Objective with { Scale = Math.Max(SmallestScale, scale) } };
    }

    // A fit absorbs the slow part of the noise, so its errors look less correlated than the noise is. As in restricted
    // maximum likelihood, that part is put back: with covariance L Lᵀ, the columns of J L count as errors too.
    private static SeriesNoise[] NoiseOf(Optimum optimum, double[] errors)
    {
        Objective plain = optimum.Objective.Errors;
        List<double[]> vectors = [errors];
        if (optimum.Covariance() is Matrix<double> covariance)
        {
            using Linearisation derivatives = new(plain.Count, covariance.RowCount);
            optimum.Space.Differentiate(plain).Linearise(optimum.Solution.Point, derivatives);
            Matrix<double> jacobian = Matrix<double>.Build.Dense(plain.Count, covariance.RowCount, (i, j) => derivatives[i, j]);
            vectors.AddRange((jacobian * covariance.Cholesky().Factor).ToColumnArrays());
        }

        double[][][] split = [.. vectors.Select(plain.BySeries)];
        return [.. plain.Series.Select((series, index) => SeriesNoise.Of(series.Data.Years, [.. split.Select(vector => vector[index])]))];
    }
}
