using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Fitting.Sampling;

/// <summary>One quantity across the draws.</summary>
internal sealed record Marginal(double Mean, double StandardDeviation, double Median, Interval Interval, double RHat, double EffectiveDraws);

/// <param name="Parameters">The free parameters, and a temperature model's ECS.</param>
internal sealed record PosteriorSummary(string Target, int Chains, int Draws, bool Converged, IReadOnlyDictionary<string, Marginal> Parameters)
{
    public double RHat => Parameters.Values.Max(marginal => marginal.RHat);

    public double EffectiveDraws => Parameters.Values.Min(marginal => marginal.EffectiveDraws);

    public string? Warning => Converged
        ? null
        : $"The chains for {Target} did not converge: R-hat {RHat:F3} (at most {ChainDiagnostics.LargestRHat}), {EffectiveDraws:F0} effective draws "
            + $"(at least {ChainDiagnostics.FewestEffectiveDraws}). Raise samples, or fix or bound what the data do not determine.";
}

/// <summary>
/// Draws of a fit's parameters, with the noise held at its estimate. Within its bounds a positive parameter's prior is flat
/// in the logarithm, and any other's is flat, unless one was given.
/// </summary>
/// <param name="Draws">Every parameter's value, free or held.</param>
internal sealed record Posterior(PosteriorSummary Summary, IReadOnlyList<double[]> Draws)
{
    public const int Chains = 4;

    // Chains that have not converged are run once more, this many times as long.
    private const int Lengthening = 8;

    public static Posterior Sample(string target, Emulator model, Optimum optimum, FitSettings settings, CancellationToken cancellation)
    {
        Posterior Run(int thinning) => Of(
            target,
            model,
            optimum.Space,
            [.. Enumerable.Range(1, Chains).Select(chain =>
                new Density(model, optimum).Sample(new RandomStream(settings.Seed, chain), settings.Samples, thinning, cancellation))]);

        return Run(1) is { Summary.Converged: true } first ? first : Run(Lengthening);
    }

    private static Posterior Of(string target, Emulator model, SearchSpace space, double[][][] chains)
    {
        List<(string Name, Func<double[], double> Value)> quantities = [];
        foreach (int index in space.Indices)
        {
            quantities.Add((model.Parameters[index].Name, draw => draw[index]));
        }

        if (model is TemperatureModel temperature && model.Parameters.All(parameter => parameter.Name != Prior.Ecs))
        {
            quantities.Add((Prior.Ecs, draw => temperature.Bind(Real.ReadOnlyView(draw), 1, model.Steppings[0]).EquilibriumSensitivityK.Value));
        }

        Dictionary<string, Marginal> marginals = [];
        bool converged = true;
        foreach ((int position, (string name, Func<double[], double> value)) in quantities.Index())
        {
            double[][] values = [.. chains.Select(chain => Array.ConvertAll(chain, draw => value(draw)))];
            double[] sorted = [.. values.SelectMany(chain => chain).Order()];
            if (position < space.Free.Length || sorted[0] < sorted[^1])
            {
                var diagnostics = ChainDiagnostics.Of(values);
                Interval interval = Interval.Central(share => SortedArrayStatistics.Quantile(sorted, share));
                double median = SortedArrayStatistics.Median(sorted);
                marginals[name] = new(sorted.Mean(), sorted.StandardDeviation(), median, interval, diagnostics.RHat, diagnostics.EffectiveDraws);
                converged &= diagnostics.Converged;
            }
        }

        double[][] draws = [.. chains.SelectMany(chain => chain)];
        return new Posterior(new PosteriorSummary(target, Chains, draws.Length, converged, marginals), draws);
    }

    // The posterior in the coordinates in which the default prior is flat. Not thread-safe.
    private sealed class Density(Emulator model, Optimum optimum)
    {
        private readonly SearchSpace space = optimum.Space;
        private readonly double[] values = optimum.Values.Span.ToArray();
        private readonly double[] residuals = new double[optimum.Objective.Count];

        private readonly bool[] isLogarithm =
        [
            .. optimum.Space.Free.Zip(optimum.Space.Indices, (free, index) =>
                free.Minimum > 0 && !optimum.Space.Priors.Any(prior => prior.Index == index && !prior.IsLogNormal)),
        ];

        public double[][] Sample(RandomStream random, int draws, int thinning, CancellationToken cancellation)
        {
            // The inverse of the information, with enough added that no spread exceeds a factor of e or the whole range.
            double[] point = optimum.Solution.Point;
            double[] slope = [.. point.Select((value, j) => isLogarithm[j] ? value : 1)];
            double Widest(int j) => isLogarithm[j] ? 1 : space.Free[j].Maximum - space.Free[j].Minimum;
            Matrix<double> precision = Matrix<double>.Build.Dense(point.Length, point.Length, (i, j) =>
                optimum.Solution.Information[i * point.Length + j] * slope[i] * slope[j] * (i == j ? 1 + 1e-10 : 1) / Math.Pow(optimum.Objective.Scale, 2)
                + (i == j ? Math.Pow(Widest(j), -2) : 0));

            MetropolisChain chain =
                new(LogDensity, [.. point.Select((value, j) => isLogarithm[j] ? Math.Log(value) : value)], precision.Inverse(), random);
            return Array.ConvertAll(chain.Sample(draws, thinning, cancellation), double[] (draw) =>
            {
                MoveTo(draw);
                return [.. values];
            });
        }

        private double LogDensity(double[] coordinates)
        {
            if (!MoveTo(coordinates) || model.Fault(new ParameterValues(model.Parameters, values)) is not null)
            {
                return double.NegativeInfinity;
            }

            optimum.Objective.Evaluate(Real.ReadOnlyView(values), Real.View(residuals));
            return -0.5 * Objective.SumOfSquares(residuals) / (optimum.Objective.Scale * optimum.Objective.Scale);
        }

        // False outside the bounds, which an estimate that rests on one may pass by the rounding of its logarithm.
        private bool MoveTo(double[] coordinates)
        {
            bool isInside = true;
            for (int j = 0; j < coordinates.Length; j++)
            {
                double value = isLogarithm[j] ? Math.Exp(coordinates[j]) : coordinates[j];
                values[space.Indices[j]] = Math.Clamp(value, space.Free[j].Minimum, space.Free[j].Maximum);
                isInside &= Math.Abs(value - values[space.Indices[j]]) <= 1e-14 * Math.Abs(value);
            }

            return isInside;
        }
    }
}
