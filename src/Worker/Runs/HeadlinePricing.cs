using Calibrate.Engine;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Worker.Runs;

internal static class HeadlinePricing
{
    /// <summary>The first economy under the first policy, which give a run's headline SCC.</summary>
    public static Pricing Of(RunSpecification specification) => specification is { Economies: [var economy, ..], Policies: [var policy, ..] }
        ? new(EconomyCatalogue.All.Get(economy, "economies"), policy, specification.Policy, specification.Set)
        : throw new InputException(specification.Economies.Count == 0 ? "economies" : "policies", "is empty. Name at least one, or leave the field out.");
}
