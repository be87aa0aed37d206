using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

/// <summary>One question for the modular method of Rennert et al. (2022) and the US EPA (2023).</summary>
/// <param name="Climates">Equally likely. They share their emulators, steps and start year.</param>
internal sealed record SocialCostCase(IReadOnlyList<ClimateMember> Climates)
{
    public const int FirstEmissionYear = 2020;
    public const int LastEmissionYear = 2080;
    public const double HighestRatePerYear = 0.1;

    // Five-year means stand at their middle year, so they end a little before the horizon.
    private const int LastYearOfOwnForcing = SocioeconomicPath.LastYear - 5;

    /// <summary>Equally likely.</summary>
    public IReadOnlyList<SocioeconomicPath> Paths { get; init; } = [SocialCostTables.Ssp245];

    public IReadOnlyList<Gas> Gases { get; init; } = [Gas.Co2];

    public IReadOnlyList<int> Years { get; init; } = [FirstEmissionYear];

    public IReadOnlyList<double> RatesPerYear { get; init; } = [0.02];

    /// <summary>Null for the usual: constant on one path, and Ramsey on draws.</summary>
    public Discounting? ChosenDiscounting { get; init; }

    public ModularDamage Damage { get; init; } = ModularDamage.Epa;

    /// <summary>Null for as many as <see cref="TrialPlan"/> needs.</summary>
    public int? Trials { get; init; }

    public int Seed { get; init; } = 1;

    public Discounting UsualDiscounting => Paths.Count == 1 ? Discounting.Constant : Discounting.Ramsey;

    public Discounting Discounting => ChosenDiscounting ?? UsualDiscounting;

    public DiscountRule[] Rules() => [.. RatesPerYear.Select(rate => DiscountRule.Of(Discounting, rate))];

    /// <summary>Refuses what cannot be priced.</summary>
    public void Validate()
    {
        foreach (int year in Years.Where(year => year is < FirstEmissionYear or > LastEmissionYear))
        {
            throw new InputException(
                "socialCost.year", $"{year} is out of range. Allowed: {FirstEmissionYear} to {LastEmissionYear}.");
        }

        foreach (double rate in RatesPerYear.Where(rate => rate is not (>= 0 and <= HighestRatePerYear)))
        {
            throw new InputException(
                "socialCost.rate", $"{rate} is out of range. Allowed: 0 to {HighestRatePerYear}, as a fraction.");
        }

        _ = Rules();
        ClimateModel first = Climates[0].Climate;
        if (first.StartYear > SocioeconomicPath.FirstYear)
        {
            throw new InputException(
                first.Name, $"starts in {first.StartYear}. Allowed here: {SocioeconomicPath.FirstYear} or earlier.");
        }

        if (Gases.Any(gas => gas != Gas.Co2) && !FeelsOtherForcing(first))
        {
            throw new InputException(
                "socialCost.gas", $"{first.Name} warms with CO2 alone, so it cannot price another gas. Allowed: co2.");
        }

        foreach (ClimateMember member in Climates)
        {
            RequireLike(first, member);
        }
    }

    private static void RequireLike(ClimateModel first, ClimateMember member)
    {
        static object Form(ClimateModel one) =>
            (one.StartYear, one.Carbon.Model, one.Carbon.StepYears,
                one.Temperature.Model, one.Temperature.StepYears, one.Temperature.Stepping);

        if (!Form(member.Climate).Equals(Form(first)))
        {
            throw new InputException(
                member.Climate.Name,
                $"differs from {first.Name} in emulators, steps or start year, which an ensemble shares.");
        }

        if (member.NonCo2WPerM2?.Covers(first.StartYear, LastYearOfOwnForcing) == false)
        {
            throw new InputException(
                member.Climate.Name, $"has non-CO2 forcing that does not cover {first.StartYear} to {LastYearOfOwnForcing}.");
        }
    }

    private static bool FeelsOtherForcing(ClimateModel climate)
    {
        TemperatureDynamics<Real> model = climate.BindTemperature<Real>();
        double WarmingK(double otherWPerM2)
        {
            Real[] state = Real.Constants<Real>([.. climate.Temperature.InitialState]);
            Forcing<Real> forcing = new(0, otherWPerM2);
            model.Step(state, forcing, forcing, climate.StartYear);
            return state[0].Value;
        }

        return WarmingK(1) > WarmingK(0);
    }
}
