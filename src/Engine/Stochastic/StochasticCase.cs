using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic;

/// <summary>One question for the stochastic solver, checked for all that can be known before any solve.</summary>
/// <param name="Deterministic">The same question without shocks, with the climate as it was given.</param>
internal sealed record StochasticCase(PolicyCase Deterministic, StochasticSettings Settings)
{
    // A sweep evaluates every coefficient of a date at every node: 4 million products on the paper's grid.
    private const double MostProductsInASweep = 1e9;

    // The others end at a fixed date, which the Bellman equation knows nothing of.
    private static readonly Catalogue<EconomyModel> EndlessEconomies =
        new([FourStateEconomy.Model, EconomyCatalogue.Annual], economy => economy.Name);

    public static IEnumerable<string> Names => EndlessEconomies.Names;

    /// <summary>Takes every override, and refuses any that is left.</summary>
    public static StochasticCase Of(ClimateModel climate, StochasticSettings settings, Overrides overrides)
    {
        EconomyModel model = settings.Economy is string name
            ? EndlessEconomies.Get(name, "stochastic.economy")
            : EndlessEconomies.Entries.FirstOrDefault(economy => economy.StartYear == climate.StartYear) ?? EconomyCatalogue.Annual;
        double stepYears = model.Build(overrides).StepYears;
        climate = (TraegerClimate.IsReduced(climate) ? TraegerClimate.AtStep(climate, stepYears) : climate).With(overrides);
        StochasticCase question = new(PolicyCase.Of(climate, model, PolicyRule.Optimal, overrides, settings.Damages), settings);
        overrides.RequireAllTaken();

        NormalisedModel normalised = new(question.Deterministic);
        if (normalised.Problem.LimitCount > 0)
        {
            throw new InputException(
                "set", "a limit on warming, concentration or emissions cannot be imposed under uncertainty. Leave it out, or use `scc`.");
        }

        question.RequireAffordableGrid();
        question.RequireContraction(normalised);
        RequireRange(settings.CapitalRange, "capitalRange", Math.Exp(normalised.Start.LogCapital));
        RequireRange(settings.CarbonRange, "carbonRange", normalised.Start.AtmosphereGtC);
        RequireRange(settings.TemperatureRange, "temperatureRange", normalised.Start.WarmingK);
        return question;
    }

    private StochasticSettings Finest => Settings.SkipFinerGrid ? Settings : Settings.Finer();

    private static void RequireRange(IReadOnlyList<double>? range, string field, double start)
    {
        if (range is not null && !(range is [double low, double high] && low < start && start < high))
        {
            throw new InputException(
                $"stochastic.{field}",
                $"[{string.Join(", ", range)}] will not do. Allowed: two numbers, one below the starting value of {start:G4} and then one above it.");
        }
    }

    private void RequireAffordableGrid()
    {
        double products = Finest.TimeNodes * Math.Pow(Finest.CapitalNodes * Finest.CarbonNodes * Finest.TemperatureNodes, 2);
        if (products > MostProductsInASweep)
        {
            throw new InputException(
                "stochastic",
                $"the grid is too large: {string.Join(" × ", Finest.Nodes())} nodes"
                + $"{(Settings.SkipFinerGrid ? "" : " in the finer check")} need {products / MostProductsInASweep:G3} times the work allowed. "
                + "Lower capitalNodes, carbonNodes or temperatureNodes: the work grows with the square of their product.");
        }
    }

    // Early periods may weigh more than the one before, as population grows; the distant ones must not.
    private void RequireContraction(NormalisedModel model)
    {
        Economy economy = model.Economy;
        double riskAversion = Settings.RiskAversion ?? economy.InequalityAversion;
        _ = new TimeAxis(economy, Finest.TimeNodes, Settings.TimeRate);
        int[] distant = [new TimeAxis(economy, Settings.TimeNodes, Settings.TimeRate).Periods[^1], economy.Periods.Count - 2];
        (double beta, int period) = distant.Max(period => (model.DiscountFactor(period, Settings.GrowthShock, riskAversion), period));
        if (beta >= 1)
        {
            throw new InputException(
                "timePreference",
                $"the Bellman equation does not contract: in {economy.Periods[period].Year:F0} the discount factor, adjusted for growth and its risk, "
                + $"is {beta:F4}, and it must be below 1. Raise timePreference above {economy.TimePreferencePerYear + Math.Log(beta) / economy.StepYears:F4}, "
                + (economy.InequalityAversion < 1 ? "or raise inequalityAversion." : "or lower growthShock or riskAversion."));
        }
    }
}
