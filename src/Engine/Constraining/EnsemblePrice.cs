using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Engine.Constraining;

/// <summary>The SCC of each member, from its own state in the economy's first year. NaN where the economy has no solution.</summary>
internal sealed class EnsemblePrice
{
    private readonly ClimateModel[] climates;
    private readonly Pricing pricing;
    private readonly CancellationToken cancellation;

    public EnsemblePrice(ConstrainedEnsemble ensemble, Pricing pricing, CancellationToken cancellation)
    {
        (this.pricing, this.cancellation) = (pricing, cancellation);
        climates = ensemble.Climates(pricing.Economy.StartYear, cancellation);
        ClimateModel median = climates.Zip(ensemble.EcsK()).OrderBy(one => one.Second).ElementAt(climates.Length / 2).First;
        Central = new(median, pricing, cancellation);
    }

    /// <summary>The member of median sensitivity.</summary>
    public CentralSolution Central { get; }

    /// <summary>Each member under its own best policy, as if it were known to be the true one. Null where there is none.</summary>
    public PolicyPaths?[] AtOwnOptimum() => Concurrently.Map(climates, climate => Central.Reoptimise(pricing.CaseFor(climate)), cancellation);

    /// <summary>Each member under the central one's policy, which only simulates and so runs on lanes.</summary>
    public double[] AtCentralPolicy(int period = 0)
    {
        PolicyProblem problem = Central.Problem;
        FixedPolicy policy = new(problem, Central.Control, [period]);
        ClimateModel form = problem.Case.Climate;
        (int carbon, int temperature) = (form.Carbon.Values.Span.Length, form.Temperature.Values.Span.Length);
        WideLanes[] Price(WideLanes[] lanes)
        {
            ClimateDynamics<WideLanes> dynamics =
                new(form, lanes.AsSpan(0, carbon), lanes.AsSpan(carbon, temperature), problem.Case.Economy.StepYears, problem.Case.Economy.EulerForcing);
            var scc = new WideLanes[1];
            policy.Price(dynamics, lanes.AsSpan(carbon + temperature), scc, new WideLanes[1]);
            return scc;
        }

        double[][] rows = [.. climates.Select(double[] (one) => [.. one.Carbon.Values.Span, .. one.Temperature.Values.Span, .. one.InitialState])];
        return [.. LaneTable.Map(rows, Price, cancellation).Select(row => row[0])];
    }
}
