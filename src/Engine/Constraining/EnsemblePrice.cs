using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Engine.Constraining;

/// <summary>The SCC of each member, from its own state in the economy's first year.</summary>
internal sealed class EnsemblePrice
{
    public const int UsualSolves = 100;

    private readonly ClimateModel[] climates;
    private readonly Lazy<double[]> atCentralPolicy;

    public EnsemblePrice(ConstrainedEnsemble ensemble, Pricing pricing, CancellationToken cancellation)
    {
        climates = ensemble.Climates(pricing.Economy.StartYear, cancellation);
        ClimateModel median = climates.Zip(ensemble.EcsK()).OrderBy(one => one.Second).ElementAt(climates.Length / 2).First;
        Central = new(median with { Name = ensemble.Name }, pricing, cancellation);
        atCentralPolicy = new(HoldingPolicy);
    }

    /// <summary>The member of median sensitivity. Nothing else can be asked unless it converged.</summary>
    public CentralSolution Central { get; }

    /// <summary>Every member under the central one's policy; NaN where the economy collapses.</summary>
    public double[] AtCentralPolicy => atCentralPolicy.Value;

    /// <summary>
    /// Members under their own best policies, each as if it were known to be the true one. Those solved stand at even steps
    /// through the order of <see cref="AtCentralPolicy"/>, so that a hundred give the percentiles of all.
    /// </summary>
    public EnsembleScc AtOwnOptimum(int solves = UsualSolves)
    {
        int[] ordered = [.. AtCentralPolicy.Index()
            .OrderBy(one => double.IsNaN(one.Item) ? double.PositiveInfinity : one.Item).Select(one => one.Index)];
        int[] chosen = ConstrainedEnsemble.EvenlySpaced(ordered, solves);
        double[] scc = Central.Reoptimise([.. chosen.Select(member => Central.Problem.Case with { Climate = climates[member] })]);
        return EnsembleScc.Of([.. chosen.Zip(scc, (member, price) => new MemberScc(member + 1, price))]);
    }

    // A held policy only simulates, and so runs on lanes.
    private double[] HoldingPolicy()
    {
        FixedPolicy policy = new(Central.Problem, Central.Control, [Central.Result.SccPeriod]);
        (ClimateModel form, var economy) = (Central.Problem.Case.Climate, Central.Problem.Case.Economy);
        (int carbon, int temperature) = (form.Carbon.Values.Span.Length, form.Temperature.Values.Span.Length);
        WideLanes[] Price(WideLanes[] lanes)
        {
            ClimateDynamics<WideLanes> dynamics =
                new(form, lanes.AsSpan(0, carbon), lanes.AsSpan(carbon, temperature), economy.StepYears, economy.EulerForcing);
            var scc = new WideLanes[1];
            policy.Price(dynamics, lanes.AsSpan(carbon + temperature), scc, new WideLanes[1]);
            return scc;
        }

        static double[] Row(ClimateModel one) => [.. one.Carbon.Values.Span, .. one.Temperature.Values.Span, .. one.InitialState];
        return [.. LaneTable.Map([.. climates.Select(Row)], Price, Central.Cancellation).Select(row => row[0])];
    }
}
