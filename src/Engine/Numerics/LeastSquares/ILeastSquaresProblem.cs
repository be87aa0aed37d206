namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>Residuals r(x) whose sum of squares is to be made least. A point that cannot be evaluated gives NaN.</summary>
internal interface ILeastSquaresProblem
{
    int ResidualCount { get; }

    void Linearise(ReadOnlySpan<double> point, Linearisation into);
}
