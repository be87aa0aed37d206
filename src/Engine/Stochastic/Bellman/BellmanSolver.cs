using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>Why the iteration ended. Only the first is convergence.</summary>
internal enum BellmanStop
{
    /// <summary>Choosing the controls afresh moves no node's value by more than the tolerance.</summary>
    Converged,

    /// <summary>The values are no longer finite, or their change has grown a thousandfold.</summary>
    Diverged,

    /// <summary>The change has not halved in a hundred iterations.</summary>
    Stalled,
}

/// <param name="Iterations">How often the controls were chosen afresh.</param>
/// <param name="Change">The largest change in v at any node in the last of them.</param>
internal sealed record BellmanSolution(ValueFunction Value, BellmanStop Stop, int Iterations, double Change);

/// <summary>Function iteration with Howard's acceleration: each choice of controls is held for many cheap sweeps.</summary>
internal sealed record BellmanSolver
{
    // In v for each year of the step: a share of consumption for ever. The error left is some fifty times this.
    private const double SettledChangePerYear = 1e-8;
    private const double DivergedGrowth = 1e3;
    private const int Patience = 100;

    /// <summary>How many years of steps the controls are held for; zero is plain value iteration.</summary>
    public double HowardYears { get; init; } = 30;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the count of iterations and the change in the last.</summary>
    public Action<int, double> Report { get; init; } = (_, _) => { };

    public CancellationToken Cancellation { get; init; }

    public ParallelOptions Parallelism => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    /// <summary>Extrapolation saves most sweeps, but can overshoot where discounting is slight. The solver then starts again without it.</summary>
    /// <typeparam name="T"><see cref="Lanes"/> takes several nodes at once, <see cref="Real"/> one.</typeparam>
    /// <param name="start">The solution of a similar problem, on any grid.</param>
    public BellmanSolution Solve<T>(BellmanProblem problem, ValueFunction? start = null)
        where T : unmanaged, IReal<T> =>
        HowardYears > 0 && Iterate<T>(problem, start, extrapolate: true, patience: 2) is { Stop: BellmanStop.Converged } quick
            ? quick
            : Iterate<T>(problem, start, extrapolate: false, Patience);

    private BellmanSolution Iterate<T>(BellmanProblem problem, ValueFunction? start, bool extrapolate, int patience)
        where T : unmanaged, IReal<T>
    {
        HowardIteration<T> values = new(problem, start, Parallelism);
        (double Change, int Iteration) lastHalving = (double.PositiveInfinity, 0);
        for (int iteration = 1; ; iteration++)
        {
            // From nothing, the first sweeps value the guessed controls. A given start is better than those.
            if (HowardYears > 0 && (iteration > 1 || start is null))
            {
                values.HoldControls(HowardYears, extrapolate);
            }

            double change = values.ChooseControls();
            Report(iteration, change);
            lastHalving = change <= lastHalving.Change / 2 ? (change, iteration) : lastHalving;
            BellmanStop? stop =
                change <= SettledChangePerYear * problem.Model.Economy.StepYears ? BellmanStop.Converged
                : !double.IsFinite(change) || change > DivergedGrowth * lastHalving.Change ? BellmanStop.Diverged
                : iteration - lastHalving.Iteration >= patience ? BellmanStop.Stalled
                : null;
            if (stop is not null)
            {
                return new BellmanSolution(values.Value, stop.Value, iteration, change);
            }
        }
    }
}
