using Calibrate.Engine.Climate;

namespace Calibrate.Engine.Policy.Economies;

/// <summary>An economy with its settings applied: the exogenous path, and the constants of <see cref="GrowthStep"/>.</summary>
internal sealed record Economy
{
    public const double CapitalShare = 0.3;
    public const double NegativeEmissionsAbatement = 1.2;

    private const int FirstNegativeEmissionsYear = 2160;

    public required EconomyModel Model { get; init; }

    public required double StepYears { get; init; }

    public required IReadOnlyList<PeriodInputs> Periods { get; init; }

    /// <summary>The periods after these are a tail that keeps the end of the horizon from moving them.</summary>
    public required int ReportedPeriods { get; init; }

    public required double InitialCapitalTrillionUsd { get; init; }

    public required double TimePreferencePerYear { get; init; }

    /// <summary>What DICE-2023 adds to time preference, before its precaution against uncertain growth; else null.</summary>
    public double? RiskPremiumPerYear { get; init; }

    public required double InequalityAversion { get; init; }

    public required Damage Damage { get; init; }

    /// <summary>θ2 in the abatement cost θ1 μ^θ2.</summary>
    public required double AbatementExponent { get; init; }

    /// <summary>The share of capital that outlasts one period.</summary>
    public required double CapitalRetention { get; init; }

    public EulerForcing EulerForcing { get; init; } = EulerForcing.StepEnd;

    /// <summary>DICE-2007's timing, for a climate that takes one Euler step a period: see <see cref="ClimateDynamics{T}.AdvanceOnForwardMean"/>.</summary>
    public bool AveragesConcentrationForward { get; init; }

    /// <summary>DICE-2023's timing, for any climate: see <see cref="ClimateDynamics{T}.AdvanceUpTo"/>.</summary>
    public bool EmitsIntoOwnPeriod { get; init; }

    /// <summary>The first period whose emissions reach the atmosphere, and so the first with an SCC.</summary>
    public int SccPeriod => EmitsIntoOwnPeriod ? 1 : 0;

    public bool AbatesLandEmissions { get; init; }

    /// <summary>Null where all non-CO2 forcing is given.</summary>
    public AbatableForcing? AbatableForcing { get; init; }

    /// <summary>Abatement in the first period of the optimal policy, where history has fixed it.</summary>
    public double? FirstAbatement { get; init; }

    /// <summary>The last periods save at the long-run rate, so that the horizon does not eat the capital.</summary>
    public int FixedSavingPeriods { get; init; }

    /// <summary>The long-run rate, where it does not follow from preferences.</summary>
    public double? FixedSavingRate { get; init; }

    public FossilReserve? FossilReserve { get; init; }

    public bool KeepsWarmingPositive { get; init; }

    /// <summary>Holds where warming is kept positive.</summary>
    public double WarmingFloorK { get; init; }

    /// <summary>The reported welfare is scale × Σ Δ discount L u + offset.</summary>
    public (double Scale, double Offset) WelfareScale { get; init; } = (1, 0);

    /// <summary>The modified golden rule at 0.4 % growth and 10 % depreciation.</summary>
    public double LongRunSavingRate =>
        FixedSavingRate ?? CapitalShare * 0.104 / (0.1 + 0.004 * InequalityAversion + TimePreferencePerYear);

    /// <summary>
    /// discount × L × c^(1−η), the welfare of a proportional rise in consumption, with c taken from balanced growth
    /// at a capital–output ratio of 2.5 and a saving rate of a quarter.
    /// </summary>
    public static double WelfareWeight(PeriodInputs period, double inequalityAversion)
    {
        double consumptionPerHead = 0.75 * Math.Pow(period.Productivity * Math.Pow(2.5, CapitalShare), 1 / (1 - CapitalShare));
        return period.DiscountFactor * period.PopulationMillions * Math.Pow(consumptionPerHead, 1 - inequalityAversion);
    }

    public Economy WithPeriods(Func<PeriodInputs, PeriodInputs> change) => this with { Periods = [.. Periods.Select(change)] };

    /// <summary>Removal brings the floor under warming with it, as in GAMS. An economy that already allows it keeps its own first year.</summary>
    public Economy WithNegativeEmissions(bool isAllowed)
    {
        bool IsOpen(PeriodInputs period) => isAllowed && (period.Year >= FirstNegativeEmissionsYear || period.LargestAbatement > 1);

        double Largest(PeriodInputs period) =>
            IsOpen(period) ? NegativeEmissionsAbatement : Math.Min(1, period.LargestAbatement);

        return WithPeriods(period => period with { LargestAbatement = Largest(period) }) with
        {
            KeepsWarmingPositive = KeepsWarmingPositive || isAllowed,
        };
    }
}

/// <summary>A cap on cumulative industrial emissions.</summary>
internal sealed record FossilReserve(double UsedGtC, double TotalGtC);
