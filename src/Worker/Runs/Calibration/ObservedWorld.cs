using Calibrate.Engine;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Policy;
using Calibrate.Engine.SocialCost;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>The record, and what the constrained ensemble makes of it. None of it depends on a run's calibrations.</summary>
internal sealed record ObservedWorld(History History, IReadOnlyList<string> Warnings)
{
    public const double ModularRatePerYear = 0.02;

    /// <summary>This and the prices are null if uncertainty is turned off, or if a warning says why.</summary>
    public Replayed? Ensemble { get; init; }

    public EnsembleScc? Scc { get; init; }

    public double? ModularScc { get; init; }

    public static ObservedWorld Of(Pricing pricing, Dollars dollars, RunContext context)
    {
        if (!context.Specification.Uncertainty.Enabled)
        {
            var past = SuppliedHistory.Of(context);
            return new(past.History, []);
        }

        var inputs = EnsembleInputs.Of(context);
        try
        {
            Constrained found = inputs.Run(context.Cancellation);
            return Priced(found, pricing, dollars, context.Cancellation);
        }
        catch (InputException refusal) when (inputs.Settings.IsUsual())
        {
            // The user asked for no ensemble in particular, so the rest of the run stands without it.
            return new(inputs.Past.History, [$"There is no constrained ensemble. {refusal.Message}"]);
        }
    }

    private static ObservedWorld Priced(Constrained found, Pricing pricing, Dollars dollars, CancellationToken cancellation)
    {
        ConstrainedEnsemble ensemble = found.Ensemble;
        EnsemblePrice price = new(ensemble, pricing, cancellation);
        EnsembleScc? scc = price.Central.Result.Converged ? price.AtOwnOptimum().WithMoneyTimes(dollars.Factor) : null;
        IEnumerable<string> warnings =
            found.Warnings.Concat(scc?.Warnings() ?? [$"It has no SCC. {price.Central.Result.Failure}"]);
        ClimateMember[] members = ClimateMember.AllOf(ensemble, cancellation);
        return new(ensemble.History, [.. warnings.Select(warning => $"Constrained ensemble: {warning}")])
        {
            Ensemble = Replayed.Of(ensemble, cancellation),
            Scc = scc,
            ModularScc = SocialCostSolver.Scc(
                members, pricing.Economy.SccYear, ModularRatePerYear, dollars.Year, cancellation).UsdPerTonne,
        };
    }
}
