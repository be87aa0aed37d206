namespace Calibrate.Engine.Tests.Stochastic;

/// <summary>
/// A few five-year periods of the paper's model, solved with nothing of the engine: in levels and tonnes of carbon, with Epstein–Zin
/// preferences as in the paper's appendix A. Every history has its own controls, and each shock is one deviation up or down.
/// </summary>
internal sealed class ScenarioTree(
    int periods, double riskAversion, (double Growth, double Warming, double Damage) shock, Func<ScenarioTree.Point, double> last)
{
    public const double StepYears = 5;

    private const double Eta = 2;
    private const int Branches = 8;

    private static readonly Point Start = new(0, 137, 808.9, 0.76, 1);

    private readonly Dictionary<int, double[]> controls = [];

    /// <summary>Abatement and saving in the first period.</summary>
    public double[] First => ControlsAt(0);

    public double Welfare => Value(0, Start);

    public static double Population(double t) => 6514 + 2086 * (1 - Math.Exp(-0.035 * t));

    public static double Technology(double t) => 0.0058 * Math.Exp(13.1 * (1 - Math.Exp(-0.001 * t)));

    public void Optimise(int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            Improve(0, Start);
        }
    }

    // One Newton step in each control, by finite differences. A branch's best controls are those best for the branch itself.
    private void Improve(int node, Point at)
    {
        const double Nudge = 1e-3;
        if (at.Period == periods)
        {
            return;
        }

        double[] own = ControlsAt(node);
        for (int control = 0; control < own.Length; control++)
        {
            double middle = own[control];
            double ValueWith(double shift)
            {
                own[control] = middle + shift;
                return Value(node, at);
            }

            (double below, double here, double above) = (ValueWith(-Nudge), ValueWith(0), ValueWith(Nudge));
            own[control] = middle - Nudge / 2 * (above - below) / (above - 2 * here + below);
        }

        foreach ((int branch, Point next) in Step(at, own).Next.Index())
        {
            Improve(node * Branches + branch + 1, next);
        }
    }

    private double Value(int node, Point at)
    {
        if (at.Period == periods)
        {
            return last(at);
        }

        (double consumption, Point[] next) = Step(at, ControlsAt(node));
        double population = Population(at.Period * StepYears);
        double power = (1 - riskAversion) / (1 - Eta);
        double expected = next.Select((point, branch) => Math.Pow((1 - Eta) * Value(node * Branches + branch + 1, point), power)).Average();
        return (StepYears * population * Math.Pow(consumption / population, 1 - Eta)
            + Math.Exp(-0.015 * StepYears) * Math.Pow(expected, 1 / power)) / (1 - Eta);
    }

    private (double Consumption, Point[] Next) Step(Point at, double[] chosen)
    {
        (double t, double abatement, double saving) = (at.Period * StepYears, chosen[0], chosen[1]);
        double intensity = 0.1342 * Math.Exp(-0.0073 * (1 - Math.Exp(-0.003 * t)) / 0.003);
        double gross = GrossOutput(at);
        double net = gross * (1 - 1.17 * intensity / 2.8 * (1 + Math.Exp(-0.005 * t)) / 2 * Math.Pow(abatement, 2.8))
            / (1 + 0.00284 * at.Warming * at.Warming);
        double emissions = (1 - abatement) * intensity * gross / at.Level + 1.1 * Math.Exp(-0.0105 * t);
        double carbon = 596 + (at.Carbon - 596) * (1 - (0.004 + 0.01 * Math.Exp(-0.01 * t)) * StepYears) + emissions * StepYears;
        double forcing = 3.8 * Math.Log2(carbon / 596) - 0.06 + 0.0036 * t;
        double warming = at.Warming + StepYears * (0.032 * (forcing * 3.08 / 3.8 - at.Warming) - 0.007 * (0.7 + 0.02 * t - 0.00007 * t * t));
        Point expected = new(at.Period + 1, (1 - 0.1 * StepYears) * at.Capital + StepYears * saving * net, carbon, warming, at.Level);
        return ((1 - saving) * net, [.. Enumerable.Range(0, Branches).Select(branch => Struck(expected, branch))]);
    }

    private Point Struck(Point at, int branch)
    {
        double Surprise(double size, int bit) => size * Math.Sqrt(StepYears) * ((branch >> bit & 1) * 2 - 1);
        static double Factor(double surprise) => Math.Exp(surprise - surprise * surprise / 2);

        at = at with { Level = at.Level * Factor(Surprise(shock.Growth, 0)), Warming = at.Warming + Surprise(shock.Warming, 1) };
        double damages = GrossOutput(at) * (1 - 1 / (1 + 0.00284 * at.Warming * at.Warming));
        return at with { Capital = at.Capital * Factor(Surprise(shock.Damage * damages / at.Capital, 2)) };
    }

    private static double GrossOutput(Point at) =>
        Math.Pow(at.Level * Technology(at.Period * StepYears) * Population(at.Period * StepYears), 0.7) * Math.Pow(at.Capital, 0.3);

    private double[] ControlsAt(int node) => controls.TryGetValue(node, out double[]? own) ? own : controls[node] = [0.25, 0.25];

    /// <param name="Level">Of technology over its trend.</param>
    internal sealed record Point(int Period, double Capital, double Carbon, double Warming, double Level);
}
