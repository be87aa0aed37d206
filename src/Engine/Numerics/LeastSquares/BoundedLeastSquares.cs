namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>
/// Levenberg–Marquardt inside bounds. Each step minimises the damped Gauss–Newton model over the box, in variables scaled
/// by the Jacobian's column norms; the damping follows Nielsen (1999). Convergence is judged on the undamped step alone,
/// so a search that merely creeps or rests on a bound cannot pass for a converged one.
/// </summary>
internal sealed class BoundedLeastSquares
{
    public const int DefaultIterationLimit = 10_000;

    private const double OptimalRelativeDecrease = 1e-14;
    private const double RoundingRelativeDecrease = 1e-9;
    private const double NegligibleRelativeStep = 1e-11;
    private const double PlateauRelativeEffect = 1e-10;
    private const double SmallestDamping = 1e-14;
    private const double LargestDamping = 1e16;

    // The residuals' own curvature matters only where most of them will stay: where a full step would remove less than this share.
    private const double NearOptimumRelativeDecrease = 0.5;

    // A column's scale may at most halve in one iteration, so that a parameter whose effect fades is not flung away.
    private const double ScaleMemory = 0.5;

    private readonly double[] lower;
    private readonly double[] upper;
    private readonly int size;
    private readonly BoxQuadratic model;
    private readonly double[] scales;
    private readonly ResidualCurvature curvature;

    // Nearly every trial is accepted, so each is differentiated at once, and the two then change places.
    private SearchPoint current;
    private SearchPoint trial;
    private double damping = 1e-2;

    private BoundedLeastSquares(SearchPoint start, SearchPoint spare, double[] lower, double[] upper)
    {
        (current, trial, this.lower, this.upper, size) = (start, spare, lower, upper, start.Point.Length);
        model = new BoxQuadratic(size);
        scales = new double[size];
        curvature = new ResidualCurvature(size);
    }

    public static LeastSquaresSolution Minimise(
        ILeastSquaresProblem problem,
        double[] start,
        double[] lower,
        double[] upper,
        int iterationLimit = DefaultIterationLimit,
        CancellationToken cancellation = default)
    {
        using SearchPoint first = new(problem, start.Length), spare = new(problem, start.Length);
        for (int j = 0; j < start.Length; j++)
        {
            first.Point[j] = Math.Clamp(start[j], lower[j], upper[j]);
        }

        first.Evaluate();
        BoundedLeastSquares search = new(first, spare, lower, upper);
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (search.Iterate(mayStep: iteration < iterationLimit) is LeastSquaresStop stop)
            {
                SearchPoint last = search.current;
                return new(last.Point, last.Cost, last.Linearisation.Residuals(), last.Information, iteration, stop);
            }
        }
    }

    private LeastSquaresStop? Iterate(bool mayStep)
    {
        if (!Rescale())
        {
            return LeastSquaresStop.NotFinite;
        }

        double cost = current.Cost;
        (double decreaseLeft, bool stepIsNegligible) = FullGaussNewtonStep();
        if (stepIsNegligible || decreaseLeft <= OptimalRelativeDecrease * cost)
        {
            return UnlessOnPlateau(decreaseLeft <= RoundingRelativeDecrease * cost ? LeastSquaresStop.Optimal : LeastSquaresStop.ExactFit);
        }

        if (!mayStep)
        {
            return LeastSquaresStop.IterationLimit;
        }

        if (TakeDampedStep(withCurvature: curvature.IsTrusted && decreaseLeft < NearOptimumRelativeDecrease * cost))
        {
            return null;
        }

        return UnlessOnPlateau(decreaseLeft <= RoundingRelativeDecrease * cost ? LeastSquaresStop.Optimal : LeastSquaresStop.Stalled);
    }

    // False if the residuals or their derivatives are not finite.
    private bool Rescale()
    {
        double total = current.Cost;
        for (int i = 0; i < size; i++)
        {
            double norm = current.ColumnNorm(i);
            double scale = Math.Max(norm, ScaleMemory * scales[i]);
            scales[i] = scale > 0 ? scale : 1;
            total += norm;
            model.Gradient[i] = current.Gradient[i] / scales[i];
            model.Lower[i] = (lower[i] - current.Point[i]) * scales[i];
            model.Upper[i] = (upper[i] - current.Point[i]) * scales[i];
        }

        return double.IsFinite(total);
    }

    private void SetHessian(bool withCurvature)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double entry = current.Information[i * size + j] + (withCurvature ? curvature[i, j] : 0);
                model.Hessian[i * size + j] = model.Hessian[j * size + i] = entry / (scales[i] * scales[j]);
            }
        }
    }

    private (double Decrease, bool IsNegligible) FullGaussNewtonStep()
    {
        SetHessian(withCurvature: false);
        if (!model.Solve(SmallestDamping))
        {
            return (current.Cost, false);
        }

        double step = 0;
        double position = 0;
        for (int j = 0; j < size; j++)
        {
            step = Math.Max(step, Math.Abs(model.Step[j]));
            position = Math.Max(position, Math.Abs(current.Point[j]) * current.ColumnNorm(j));
        }

        return (2 * model.PredictedDecrease(), step <= NegligibleRelativeStep * position);
    }

    private bool TakeDampedStep(bool withCurvature)
    {
        if (withCurvature)
        {
            SetHessian(withCurvature: true);
            if (TryStep())
            {
                return true;
            }

            SetHessian(withCurvature: false);
        }

        for (double growth = 2; damping < LargestDamping; damping *= growth, growth *= 2)
        {
            if (TryStep())
            {
                return true;
            }
        }

        return false;
    }

    private bool TryStep()
    {
        if (!model.Solve(damping))
        {
            return false;
        }

        for (int j = 0; j < size; j++)
        {
            double step = model.Step[j];
            trial.Point[j] = step <= model.Lower[j] ? lower[j]
                : step >= model.Upper[j] ? upper[j]
                : Math.Clamp(current.Point[j] + step / scales[j], lower[j], upper[j]);
        }

        trial.Evaluate();
        double gain = (current.Cost - trial.Cost) / (2 * model.PredictedDecrease());
        if (!(trial.Cost < current.Cost && gain > 1e-4))
        {
            return false;
        }

        curvature.Update(current, trial);
        (current, trial) = (trial, current);
        double surplus = 2 * gain - 1;
        damping = Math.Max(SmallestDamping, damping * Math.Max(0.1, 1 - surplus * surplus * surplus));
        return true;
    }

    private LeastSquaresStop UnlessOnPlateau(LeastSquaresStop stop)
    {
        for (int j = 0; j < size; j++)
        {
            double value = current.Point[j];
            bool isInside = value > lower[j] && value < upper[j];
            double effect = current.ColumnNorm(j) * Math.Max(1, Math.Abs(value));
            if (isInside && effect < PlateauRelativeEffect * Math.Sqrt(current.Cost))
            {
                return LeastSquaresStop.Plateau;
            }
        }

        return stop;
    }
}
