using Calibrate.Engine.Numerics.LeastSquares;
using Calibrate.Engine.Parameters;
using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Fitting.Search;

/// <summary>Where a search ended, and the objective as it then stood.</summary>
/// <param name="Found">Every distinct optimum, before the noise was estimated.</param>
internal sealed record Optimum(
    SearchSpace Space, Objective Objective, LeastSquaresSolution Solution, Loss Loss, (LeastSquaresSolution Solution, int Starts)[] Found)
{
    private const int MostParametersForOneStart = 5;
    private const int UsualStarts = 16;

    public ParameterValues Values => Space.ValuesAt(Solution.Point);

    /// <summary>The largest error is no likelihood, so nothing follows from it about uncertainty.</summary>
    public bool HasLikelihood => Solution.Converged && Loss != Loss.Max && Space.Free.Length > 0;

    /// <summary>Null also where the data do not determine every parameter.</summary>
    public Matrix<double>? Covariance() => HasLikelihood ? Solution.Covariance(Objective.Scale * Objective.Scale) : null;

    public static Optimum Find(Objective objective, SearchSpace space, FitSettings settings, CancellationToken cancellation)
    {
        LeastSquaresSolution Search(double[] start)
        {
            LeastSquaresSolution squares = space.Minimise(objective, start, cancellation);
            return settings.Loss == Loss.Max && squares.Stop is not (LeastSquaresStop.ExactFit or LeastSquaresStop.NotFinite)
                ? LeastLargestError.Minimise(space.Differentiate(objective), squares.Point, space.Lower, space.Upper, cancellation)
                : squares;
        }

        (LeastSquaresSolution Solution, int Starts)[] found =
            Multistart.Run(space, Starts(space, settings), settings.Seed, Search);
        return Reweighting.Settle(new Optimum(space, objective, found[0].Solution, settings.Loss, found), settings.Noise, cancellation);
    }

    // With up to five parameters the defaults lead to the best optimum. With more, they can stop at a worse one.
    private static int Starts(SearchSpace space, FitSettings settings) => settings switch
    {
        { Starts: > 0 } => settings.Starts,
        TemperatureFitSettings when space.Free.Length > MostParametersForOneStart => UsualStarts,
        _ => 1,
    };

    /// <summary>−2 ln of the Gaussian likelihood, at its best scale. Null under any loss but squares.</summary>
    public double? Deviance()
    {
        int count = Objective.DataCount;
        double weights = Objective.Experiments.Sum(experiment => experiment.Series.Sum(series => series.Count) * Math.Log(experiment.Weight));
        double noise = Objective.Series.Zip(Objective.Noise, (series, own) => own.LogDeterminant(series.Data.Years)).Sum();
        double variance = Objective.Scale * Objective.Scale * (count - Space.Free.Length) / count;
        return Loss == Loss.Squares && Solution.Converged ? count * (1 + Math.Log(2 * Math.PI * variance)) + noise - weights : null;
    }
}
