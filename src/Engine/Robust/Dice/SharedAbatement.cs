using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Robust.Dice;

/// <summary>
/// One economy in several climates side by side, with the weighted sum of their welfare as the objective. The controls are
/// the abatement that they share, then each one's saving; the state is theirs in turn.
/// </summary>
internal sealed class SharedAbatement(PolicyProblem[] worlds, double[] weights) : IControlProblem
{
    public int Periods => worlds[0].Periods;

    public int ControlCount => 1 + worlds.Length;

    public int ProbeCount => 0;

    public int LimitCount => 0;

    public IReadOnlyList<double> InitialState { get; } = [.. worlds.SelectMany(world => world.InitialState)];

    public (double Lower, double Upper) Bounds(int period, int control) => worlds[0].Bounds(period, Math.Min(control, PolicyProblem.Saving));

    public double Weight(int period) => worlds[0].Weight(period);

    public IStage<T> Bind<T>()
        where T : unmanaged, IReal<T> =>
        new Stage<T>(worlds, weights);

    private sealed class Stage<T>(PolicyProblem[] worlds, double[] weights) : IStage<T>
        where T : unmanaged, IReal<T>
    {
        private readonly IStage<T>[] stages = [.. worlds.Select(world => world.Bind<T>())];
        private readonly T[] own = new T[worlds[0].ControlCount + worlds[0].ProbeCount];

        public T Step(int period, Span<T> state, ReadOnlySpan<T> inputs, Span<T> excess)
        {
            T welfare = 0.0;
            for (int world = 0; world < worlds.Length; world++)
            {
                int size = worlds[world].InitialState.Count;
                (own[PolicyProblem.Abatement], own[PolicyProblem.Saving]) = (inputs[0], inputs[1 + world]);
                welfare += weights[world] * stages[world].Step(period, state[..size], own, excess);
                state = state[size..];
            }

            return welfare;
        }
    }
}
