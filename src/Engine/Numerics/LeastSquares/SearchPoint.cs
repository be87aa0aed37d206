namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>A point of a least-squares search, with the normal equations there. Fill the point, then evaluate.</summary>
internal sealed class SearchPoint(ILeastSquaresProblem problem, int size) : IDisposable
{
    public double[] Point { get; } = new double[size];

    public Linearisation Linearisation { get; } = new(problem.ResidualCount, size);

    /// <summary>JᵀJ, by rows.</summary>
    public double[] Information { get; } = new double[size * size];

    /// <summary>Jᵀr.</summary>
    public double[] Gradient { get; } = new double[size];

    /// <summary>rᵀr.</summary>
    public double Cost { get; private set; }

    public double ColumnNorm(int parameter) => Math.Sqrt(Information[parameter * size + parameter]);

    public void Evaluate()
    {
        problem.Linearise(Point, Linearisation);
        Cost = Linearisation.NormalEquations(Information, Gradient);
    }

    public void Dispose() => Linearisation.Dispose();
}
