namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>Differentiates <see cref="IResiduals"/> by dual numbers in the free parameters, holding the rest.</summary>
/// <param name="values">Every parameter's value; those at the indices <paramref name="free"/> are replaced.</param>
internal sealed class DifferentiatedResiduals(IResiduals function, double[] values, int[] free) : ILeastSquaresProblem
{
    private readonly Dual[] parameters = Real.Constants<Dual>(values);

    public int ResidualCount { get; } = function.Count;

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
