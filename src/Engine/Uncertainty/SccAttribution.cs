using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Uncertainty;

/// <summary>What one difference between two climates adds to the SCC, in USD/tCO2.</summary>
internal sealed record Contribution(string Name, ModelPart Part, double? Before, double? After, string Unit, double SccChange);

/// <summary>
/// Why the first year's SCC differs between two climates. The way from one to the other is walked in short legs. In each
/// leg the differences move in turn and the policy is solved after every move, so the contributions add up to the total.
/// The order is reversed from leg to leg, which cancels most of its effect: the limit is the Aumann–Shapley value.
/// </summary>
/// <param name="Contributions">Largest first; empty if there is a failure.</param>
/// <param name="Failure">Why the change is not attributed; null if it is.</param>
internal sealed record SccAttribution(PricedClimate Before, PricedClimate After, IReadOnlyList<Contribution> Contributions, string? Failure)
{
    private const int Legs = 4;

    public double? SccChange => After.Scc - Before.Scc;

    /// <summary>The year of emission of every SCC here.</summary>
    public int SccYear { get; init; }

    public int PriceYear { get; init; }

    public SccAttribution In(Dollars dollars) => this with
    {
        PriceYear = dollars.Year,
        Before = Before with { Scc = dollars.Factor * Before.Scc },
        After = After with { Scc = dollars.Factor * After.Scc },
        Contributions = [.. Contributions.Select(one => one with { SccChange = dollars.Factor * one.SccChange })],
    };

    public static SccAttribution Between(ClimateModel before, ClimateModel after, Pricing pricing, CancellationToken cancellation = default)
    {
        (CentralSolution from, CentralSolution to) = (new(before, pricing, cancellation), new(after, pricing, cancellation));
        SccAttribution total = new(PricedClimate.Of(from), PricedClimate.Of(to), [], from.Result.Failure ?? to.Result.Failure)
        {
            SccYear = from.Result.SccYear,
            PriceYear = from.Result.PriceYear,
        };
        if (total.Failure is not null)
        {
            return total;
        }

        // These are the climates as the economy takes them, in its start year.
        (ClimateModel first, ClimateModel last) = (from.Problem.Case.Climate, to.Problem.Case.Climate);
        ModuleBlend<TemperatureModel> temperature =
            new(first.Temperature, last.Temperature, ModelPart.Temperature, module => new double[module.Model.States.Count]);
        ModuleBlend<CarbonModel> carbon = new(first.Carbon, last.Carbon, ModelPart.Carbon, module =>
            Real.Values((first with { Carbon = module }).Bind<Real>(1).Equilibrium())[..module.Model.States.Count]);
        Difference[] differences = [.. temperature.Differences, .. carbon.Differences];
        Difference[] moves = [.. Enumerable.Range(0, Legs).SelectMany(leg => leg % 2 == 0 ? differences : Enumerable.Reverse(differences))];

        PolicyCase CaseAfter(int count)
        {
            Func<string, double> Shares(ModelPart part) => name => (double)moves.Take(count).Count(move => move.Part == part && move.Name == name) / Legs;
            return from.Problem.Case with
            {
                Climate = first with { Temperature = temperature.At(Shares(ModelPart.Temperature)), Carbon = carbon.At(Shares(ModelPart.Carbon)) },
            };
        }

        double[] scc =
            [from.Result.Scc!.Value, .. from.Reoptimise([.. Enumerable.Range(1, moves.Length).SkipLast(1).Select(CaseAfter)]), to.Result.Scc!.Value];
        IEnumerable<Contribution> contributions = differences.Select(one =>
            new Contribution(
                one.Name, one.Part, one.Before, one.After, one.Unit, moves.Select((move, n) => move == one ? scc[n + 1] - scc[n] : 0).Sum()));
        return scc.All(double.IsFinite)
            ? total with { Contributions = [.. contributions.OrderByDescending(one => Math.Abs(one.SccChange))] }
            : total with { Failure = "The policy cannot be solved for some climate between the two, so the change is not attributed." };
    }
}

/// <param name="Scc">Null if the solver failed.</param>
internal sealed record PricedClimate(string Name, double Ecs, double? Scc)
{
    public static PricedClimate Of(CentralSolution solved) => new(solved.Climate.Name, solved.Climate.EquilibriumSensitivityK, solved.Result.Scc);
}
