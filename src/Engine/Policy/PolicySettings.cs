using System.Globalization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

internal enum Permission
{
    On,
    Off,
}

/// <summary>The choices that every solve of a run shares. Numbers are set by name, through <see cref="Overrides"/>.</summary>
internal sealed record PolicySettings
{
    private const int FirstYear = 1750;
    private const int LastYear = 3000;

    [Setting("One of the authors' runs of the dice-2023 economy", Catalogue = typeof(Dice2023Scenario))]
    public string? Scenario { get; init; }

    [Setting("Damage function", Unset = "the economy's own")]
    public DamageFunction? Damages { get; init; }

    [Setting("Non-CO2 forcing: the economy's ramp, your series, or 30 % of the CO2 forcing, which a marginal tonne brings along or takes as given")]
    public NonCo2Forcing NonCo2 { get; init; } = NonCo2Forcing.Ramp;

    [Setting("Your non-CO2 forcing, by year", Unit = "W/m²", Minimum = -5, Maximum = 10)]
    public IReadOnlyDictionary<string, double> NonCo2Series { get; init; } = new Dictionary<string, double>();

    [Setting("Abatement of up to 120 % from 2160", Unset = "the economy's own rule")]
    public Permission? NegativeEmissions { get; init; }

    [Setting("The carbon price of the given policy, by year", Unit = "USD/tCO2", Minimum = 0, Maximum = 100_000)]
    public IReadOnlyDictionary<string, double> CarbonPrice { get; init; } = new Dictionary<string, double>();

    [Setting("Or its share of industrial emissions abated, by year", Minimum = 0, Maximum = Economy.NegativeEmissionsAbatement)]
    public IReadOnlyDictionary<string, double> Abatement { get; init; } = new Dictionary<string, double>();

    public bool GivesPolicy() => CarbonPrice.Count + Abatement.Count > 0;

    /// <summary>Refuses a path that none of a run's policies would follow.</summary>
    public void RequireUsedBy(IEnumerable<PolicyRule> policies)
    {
        if (GivesPolicy() && !policies.Contains(PolicyRule.Given))
        {
            throw new InputException(
                CarbonPrice.Count > 0 ? "policy.carbonPrice" : "policy.abatement", "is followed only under the policy 'given'. Name that policy.");
        }
    }

    public PolicyCase CaseFor(ClimateModel climate, EconomyModel economy, PolicyRule policy, Overrides overrides)
    {
        var question = PolicyCase.Of(climate, economy, policy, overrides, Damages);
        question = Scenario is null ? question : Dice2023Scenario.Get(Scenario).Apply(question, overrides, Damages);
        question = question with
        {
            NonCo2 = NonCo2,
            Economy = NegativeEmissions is null ? question.Economy : question.Economy.WithNegativeEmissions(NegativeEmissions == Permission.On),
        };
        question = NonCo2Series.Count > 0 || NonCo2 == NonCo2Forcing.Series ? WithForcingSeries(question) : question;
        return policy == PolicyRule.Given ? WithGivenPolicy(question) : question;
    }

    private PolicyCase WithForcingSeries(PolicyCase question)
    {
        const string Field = "policy.nonCo2Series";
        if (question.HasProportionalForcing || NonCo2Series.Count == 0)
        {
            throw new InputException(Field, NonCo2Series.Count == 0 ? "is empty. Give the forcing by year." : "conflicts with proportional forcing. Choose one.");
        }

        YearSeries series = SeriesOf(NonCo2Series, Field);
        return question with
        {
            NonCo2 = NonCo2Forcing.Series,
            Economy = question.Economy.WithPeriods(period => period with { OtherForcingWPerM2 = series.At(period.Year) }),
            Notes = [.. question.Notes, Extent("non-CO2 forcing", series)],
        };
    }

    private PolicyCase WithGivenPolicy(PolicyCase question)
    {
        bool isPrice = CarbonPrice.Count > 0;
        if (isPrice == Abatement.Count > 0)
        {
            throw new InputException("policy", "'given' follows either carbonPrice or abatement. Give one of them, by year.");
        }

        YearSeries series = isPrice ? SeriesOf(CarbonPrice, "policy.carbonPrice") : SeriesOf(Abatement, "policy.abatement");
        IReadOnlyList<PeriodInputs> periods = question.Economy.Periods;
        GrowthStep growth = new(question.Economy);
        double[] asked = [.. periods.Select((period, n) => isPrice ? growth.AbatementAt(n, series.At(period.Year)) : series.At(period.Year))];

        // A price above the backstop's buys all the abatement there is; a share above it is a mistake.
        int beyond = isPrice ? -1 : Enumerable.Range(0, asked.Length).FirstOrDefault(n => asked[n] > periods[n].LargestAbatement + 1e-12, -1);
        return beyond >= 0
            ? throw new InputException("policy.abatement", $"is {asked[beyond]:G4} in {periods[beyond].Year}. Allowed then: up to {periods[beyond].LargestAbatement}.")
            : question with
            {
                GivenAbatement = [.. asked.Zip(periods, (share, period) => Math.Min(share, period.LargestAbatement))],
                Notes =
                    [.. question.Notes, Extent(isPrice ? "carbon price" : "abatement", series), .. Capped(asked, periods)],
            };
    }

    // An economy may cap abatement below one, and a price then buys less than the user will expect.
    private static IEnumerable<string> Capped(double[] asked, IReadOnlyList<PeriodInputs> periods)
    {
        double[] years =
            [.. periods.Where((period, n) => period.LargestAbatement < Math.Min(1, asked[n])).Select(period => period.Year)];
        return years.Length == 0
            ? []
            : [$"In {string.Join(", ", years)} the economy's cap on abatement holds the carbon price below the given one."];
    }

    private static string Extent(string what, YearSeries series) => series.Years.Length == 1
        ? $"The given {what} holds in every year."
        : $"The given {what} runs linearly between its years, and is constant before {series.Years[0]} and after {series.Years[^1]}.";

    private static YearSeries SeriesOf(IReadOnlyDictionary<string, double> byYear, string field)
    {
        SortedDictionary<int, double> points = [];
        foreach ((string name, double value) in byYear)
        {
            if (!int.TryParse(name, CultureInfo.InvariantCulture, out int year) || year is < FirstYear or > LastYear || !points.TryAdd(year, value))
            {
                throw new InputException(field, $"'{name}' will not do. Allowed: each whole year from {FirstYear} to {LastYear}, once.");
            }
        }

        return new YearSeries([.. points.Keys], [.. points.Values]);
    }
}
