namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>Differentiates <see cref="IResiduals"/> by dual numbers in the free parameters, holding the rest.</summary>
/// <param name="values">Every parameter's value; those at the indices <paramref name="free"/> are replaced.</param>
internal sealed class DifferentiatedResiduals(IResiduals function, double[] values, int[] free) : ILeastSquaresProblem
{
    private readonly Dual[] parameters = Real.Constants<Dual>(values);

    public int ResidualCount { get; } = function.Count;

    /// <summary>Every value where a search from these ends, whether or not it converged: the caller judges the result by its errors.</summary>
    /// <param name="rangeOf">By a value's index.</param>
    public double[] Improved(Func<int, (double Lower, double Upper)> rangeOf, int iterationLimit, CancellationToken cancellation = default)
    {
        double[] Each(Func<int, double> value) => [.. free.Select(value)];

        LeastSquaresSolution solution = BoundedLeastSquares.Minimise(
            this, Each(i => values[i]), Each(i => rangeOf(i).Lower), Each(i => rangeOf(i).Upper), iterationLimit, cancellation);
        return [.. values.Select((value, i) => free.Contains(i) ? solution.Point[Array.IndexOf(free, i)] : value)];
    }

    public void Linearise(ReadOnlySpan<double> point, Linearisation into)
    {
        for (int block = 0; block < into.BlockCount; block++)
        {
            for (int j = 0; j < point.Length; j++)
            {
                parameters[free[j]] = j / Dual.Directions == block ? Dual.Variable(point[j], j % Dual.Directions) : point[j];
            }

            function.Evaluate<Dual>(parameters, into.Block(block));
        }
    }
}
