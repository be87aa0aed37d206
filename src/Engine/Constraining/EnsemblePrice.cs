using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;
using MathNet.Numerics;
using MathNet.Numerics.LinearRegression;

namespace Calibrate.Engine.Constraining;

/// <summary>The SCC of each member, from its own state in the economy's first year.</summary>
internal sealed class EnsemblePrice
{
    private const int SolvesWithoutCurve = 100;
    private const double LargestMisfit = 0.05;

    private static readonly double[] AnchorShares = [0.02, 0.08, 0.25, 0.5, 0.7, 0.85, 0.92, 0.95, 0.97, 0.99];

    private readonly ClimateModel[] climates;
    private readonly double[] ecsK;
    private readonly Lazy<double[]> atCentralPolicy;

    public EnsemblePrice(ConstrainedEnsemble ensemble, Pricing pricing, CancellationToken cancellation)
    {
        climates = ensemble.Climates(pricing.Economy.StartYear, cancellation);
        ecsK = ensemble.EcsK();
        ClimateModel median = climates.Zip(ecsK).OrderBy(one => one.Second).ElementAt(climates.Length / 2).First;
        Central = new(median with { Name = ensemble.Name }, pricing, cancellation);
        atCentralPolicy = new(HoldingPolicy);
    }

    /// <summary>The member of median sensitivity. Nothing else can be asked unless it converged.</summary>
    public CentralSolution Central { get; }

    /// <summary>Every member under the central one's policy; NaN where the economy collapses.</summary>
    public double[] AtCentralPolicy => atCentralPolicy.Value;

    /// <summary>
    /// Every member under its own best policy, as if it were known to be the true one. In logarithms that is, to about
    /// 1 %, a parabola in its SCC under the central policy plus a term in its ECS. So a few members are solved, and
    /// that is fitted to them.
    /// </summary>
    public EnsembleScc AtOwnOptimum()
    {
        // A held policy knows nothing of a limit's price.
        if (PathLimit.Ceilings(Central.Problem.Case).Any() || !AtCentralPolicy.All(scc => scc > 0))
        {
            return Solving(SolvesWithoutCurve);
        }

        int[] ordered = Ordered();
        int[] anchors =
        [
            .. AnchorShares.Select(share => ordered[(int)(share * ordered.Length)])
                .DistinctBy(member => AtCentralPolicy[member]),
        ];
        double[] logOwn = [.. Solve(anchors).Select(scc => Math.Log(scc))];
        if (anchors.Length < AnchorShares.Length || !logOwn.All(double.IsFinite))
        {
            return Solving(SolvesWithoutCurve);
        }

        double[] Terms(int member)
        {
            double logHeld = Math.Log(AtCentralPolicy[member]);
            return [1, logHeld, logHeld * logHeld, Math.Log(ecsK[member])];
        }

        double[] coefficients =
            Fit.MultiDim([.. anchors.Select(Terms)], logOwn, intercept: false, DirectRegressionMethod.Svd);
        double Curve(int member) => Terms(member).Zip(coefficients, (term, coefficient) => term * coefficient).Sum();
        return anchors.Zip(logOwn, (member, own) => Math.Abs(Curve(member) - own)).Max() > LargestMisfit
            ? Solving(SolvesWithoutCurve)
            : EnsembleScc.Of(
                [.. climates.Select((_, member) => new MemberScc(member + 1, Math.Exp(Curve(member))))], anchors.Length);
    }

    /// <summary>Solves members at even steps through their order, so that a hundred give the percentiles of all.</summary>
    public EnsembleScc Solving(int count)
    {
        int[] chosen = ConstrainedEnsemble.EvenlySpaced(Ordered(), count);
        return EnsembleScc.Of([.. chosen.Zip(Solve(chosen), (member, scc) => new MemberScc(member + 1, scc))], chosen.Length);
    }

    private int[] Ordered() =>
        [
            .. AtCentralPolicy.Index().OrderBy(one => double.IsNaN(one.Item) ? double.PositiveInfinity : one.Item)
                .Select(one => one.Index),
        ];

    private double[] Solve(int[] members) =>
        Central.Reoptimise([.. members.Select(member => Central.Problem.Case with { Climate = climates[member] })]);

    // A held policy only simulates, and so runs on lanes.
    private double[] HoldingPolicy()
    {
        FixedPolicy policy = new(Central.Problem, Central.Control, [Central.Result.SccPeriod]);
        (ClimateModel form, var economy) = (Central.Problem.Case.Climate, Central.Problem.Case.Economy);
        (int carbon, int temperature) = (form.Carbon.Values.Span.Length, form.Temperature.Values.Span.Length);
        WideLanes[] Price(WideLanes[] lanes)
        {
            ClimateDynamics<WideLanes> dynamics =
                new(
                    form, lanes.AsSpan(0, carbon), lanes.AsSpan(carbon, temperature), economy.StepYears,
                    economy.EulerForcing);
            var scc = new WideLanes[1];
            policy.Price(dynamics, lanes.AsSpan(carbon + temperature), scc, new WideLanes[1]);
            return scc;
        }

        static double[] Row(ClimateModel one) =>
            [.. one.Carbon.Values.Span, .. one.Temperature.Values.Span, .. one.InitialState];
        return [.. LaneTable.Map([.. climates.Select(Row)], Price, Central.Cancellation).Select(row => row[0])];
    }
}
