using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Robust;
using Calibrate.Engine.Robust.Dice;
using Calibrate.Engine.Robust.Growth;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Robust;

/// <param name="progress">Takes the number of policies done.</param>
internal delegate RobustAnalysis Solver(Action<int> progress);

/// <summary>A robust-policy run with its input checked: the economy, the climates that enter, and the work left to do.</summary>
internal sealed record RobustPlan(string Economy, RobustClimate[] Climates, LeftOutClimate[] LeftOut, string[] Warnings, Solver Solve)
{
    private static readonly string[] UsualClimates = ["cdice", "cdice-hadgem2-es", "cdice-giss-e2-r"];

    public static RobustPlan Of(RunContext context)
    {
        RobustSettings settings = context.Specification.Robust;
        var set =
            ClimateSet.Of(context, [DecisionTable.NoPolicy, LeastRegretSearch.Name, .. (settings.Modules ?? []).Select(WarmingModules.NameOf)]);
        bool hasOwn = set.Climates.Count > 0;
        string economy = settings.Economy ?? (hasOwn ? EconomyCatalogue.Annual.Name : GrowthEconomy.Name);
        bool isGrowth = economy.Equals(GrowthEconomy.Name, StringComparison.OrdinalIgnoreCase);

        Overrides overrides = context.NewOverrides();
        PaperModule[] modules = [.. (settings.Modules ?? (isGrowth && !hasOwn ? RobustSettings.PaperModules : [])).Distinct()];
        Admission[] admissions = Admission.Of(hasOwn || isGrowth ? set.Climates : [.. UsualClimates.Select(Presets.Get)], overrides, context);
        Admission[] admitted = [.. admissions.Where(one => one.IsAdmitted)];
        LeftOutClimate[] leftOut = [.. admissions.Where(one => !one.IsAdmitted).Select(one => new LeftOutClimate(one.Climate.Name, one.Reasons))];
        RequireTwo(admitted.Length + modules.Length, leftOut);

        WarmingModule[] published = [.. modules.Select(module => WarmingModules.Of(module, settings.OtherGases, overrides))];
        ClimateModel[] own = [.. admitted.Select(one => one.Climate)];
        (Solver solve, IEnumerable<string> notes) =
            isGrowth ? Growth(published, own, overrides, context) : Dice(economy, modules, own, overrides, context);
        overrides.RequireAllTaken();
        return new(
            economy.ToLowerInvariant(),
            [
                .. published.Select(module => new RobustClimate(module.Climate.Name, module.Climate.Source, null, null)),
                .. admitted.Select(one => new RobustClimate(one.Climate.Name, one.Climate.Source, one.Acceptance.Accepted, one.Override)),
            ],
            leftOut,
            [
                .. admitted.Where(one => one.Override is not null)
                    .Select(one => $"{one.Climate.Name} is rejected by the four tests, and priced by override: {one.Override}. {one.Reasons}"),
                .. notes,
                .. own.SelectMany(climate => climate.Warnings()),
                .. set.Warnings,
                .. context.Data.Files.Count > 0 && !hasOwn ? ["The data hold no abrupt-4xCO2 run, so the usual climates stand."] : (string[])[],
            ],
            solve);
    }

    private static (Solver, IEnumerable<string>) Growth(WarmingModule[] published, ClimateModel[] own, Overrides overrides, RunContext context)
    {
        RunSpecification specification = context.Specification;
        RobustSettings settings = specification.Robust;
        if (JsonSerializer.Serialize(specification.Policy) != JsonSerializer.Serialize(new PolicySettings()))
        {
            throw new InputException("policy", "belongs to the DICE economies. Name one as robust.economy, or leave it out.");
        }

        if (specification.PriceYear is not null)
        {
            throw new InputException(
                "priceYear",
                "cannot convert the growth economy, whose paper states no dollar year. Name another as robust.economy.");
        }

        GrowthEconomy economy = new(overrides.Apply(GrowthEconomy.ValuesOf(settings.Reading), []), settings.Years);
        WarmingModule[] modules = [.. published, .. own.Select(WarmingModules.Of)];
        IEnumerable<string> notes = own.Where(climate => climate.StartYear != GrowthEconomy.StartYear)
            .Select(climate =>
                $"{climate.Name} starts in {climate.StartYear}, so it was spun up from 1850 to the atmosphere of {GrowthEconomy.StartYear}.");
        return (progress => GrowthAnalysis.Run(economy, modules, progress, context.Cancellation), notes);
    }

    private static (Solver, IEnumerable<string>) Dice(
        string economy, PaperModule[] modules, ClimateModel[] own, Overrides overrides, RunContext context)
    {
        RunSpecification specification = context.Specification;
        if (specification.Robust is not { Reading: GrowthReading.Reference, OtherGases: false, Years: RobustSettings.PaperYears })
        {
            throw new InputException("robust", $"reading, otherGases and years belong to the growth economy, and this run's is {economy}.");
        }

        if (modules.Any(module => module != PaperModule.Denial))
        {
            throw new InputException("robust.modules",
                $"only denial runs in the {economy} economy. Choose growth, or the presets dice-2013r, fund and page.");
        }

        if (PolicyCase.Limits.FirstOrDefault(limit => overrides.Take(limit) is not null) is Parameter limit)
        {
            throw new InputException(limit.Name, "cannot be set here: a policy that is held fixed cannot keep to a limit in every climate.");
        }

        if (specification.Policy.NonCo2 == NonCo2Forcing.ProportionalGiven)
        {
            throw new InputException("policy.nonCo2", "proportional-given does not maximise welfare, so it has no regret. Allowed: any other.");
        }

        specification.Policy.RequireUsedBy([PolicyRule.Optimal]);
        EconomyModel model = EconomyCatalogue.All.Get(economy, "robust.economy");
        PolicyCase[] cases =
        [
            .. modules.Select(_ => WarmingModules.Denial with { StartYear = model.StartYear }).Concat(own)
                .Select(climate => specification.Policy.CaseFor(climate, model, PolicyRule.Optimal, overrides)),
        ];
        return (progress => new DiceAnalysis(cases, context.Cancellation).Run(progress), cases.Skip(modules.Length).SelectMany(one => one.Notes));
    }

    private static void RequireTwo(int count, LeftOutClimate[] leftOut)
    {
        if (count < 2)
        {
            string rejected = leftOut is [var first, ..]
                ? $" {leftOut.Length} rejected by the four tests can be priced with priceAnyway NAME=REASON. {first.Name}: {first.Reason}"
                : "";
            throw new InputException("climates",
                $"a robust policy needs at least two, and there {(count == 1 ? "is one" : "are none")}.{rejected}");
        }
    }
}
