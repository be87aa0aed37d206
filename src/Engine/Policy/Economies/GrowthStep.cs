using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Policy.Economies;

/// <summary>One period's flows. Money is in trillion USD a year and emissions are in GtCO2 a year.</summary>
internal readonly record struct Flows<T>(T GrossOutput, T AbatementCostShare, T Consumption, T IndustrialEmissions, T Emissions, T NextCapitalTrillionUsd)
    where T : unmanaged, IReal<T>;

/// <summary>The equations that every DICE economy shares.</summary>
internal sealed class GrowthStep(Economy economy)
{
    private readonly PeriodInputs[] periods = [.. economy.Periods];

    // A (L/1000)^0.7, which no control changes.
    private readonly double[] labourTerms =
        [.. economy.Periods.Select(period => period.Productivity * Math.Pow(period.PopulationMillions / 1000, 1 - Economy.CapitalShare))];

    public Flows<T> Produce<T>(int period, T capitalTrillionUsd, T warmingK, T abatement, T savingRate)
        where T : unmanaged, IReal<T>
    {
        ref readonly PeriodInputs given = ref periods[period];
        double theta1 = given.BackstopUsdPerTCo2 * given.IntensityGtCo2PerTrillionUsd / (1000 * economy.AbatementExponent)
            * given.AbatementCostFactor;

        T grossOutput = labourTerms[period] * T.Pow(capitalTrillionUsd, Economy.CapitalShare);
        T costShare = theta1 * T.Pow(abatement, economy.AbatementExponent);
        T netOutput = grossOutput * economy.Damage.NetShareOfOutput(costShare, warmingK);
        T investment = savingRate * netOutput;
        T industrial = given.IntensityGtCo2PerTrillionUsd * (1.0 - abatement) * grossOutput;
        T land = economy.AbatesLandEmissions ? given.LandGtCo2PerYear * (1.0 - abatement) : given.LandGtCo2PerYear;
        return new Flows<T>(
            grossOutput,
            costShare,
            Consumption: netOutput - investment,
            industrial,
            Emissions: industrial + land,
            NextCapitalTrillionUsd: economy.CapitalRetention * capitalTrillionUsd + economy.StepYears * investment);
    }

    /// <summary>Δ × discount × L × u(1000 C/L), with u(c) = (c^(1−η) − 1)/(1 − η). NaN unless consumption is positive.</summary>
    public T Welfare<T>(int period, T consumptionTrillionUsd)
        where T : unmanaged, IReal<T>
    {
        ref readonly PeriodInputs given = ref periods[period];
        double power = 1 - economy.InequalityAversion;
        T log = T.Log(1000 / given.PopulationMillions * consumptionTrillionUsd);

        // Near η = 1 the closed form cancels, so its series stands in: ln c at η = 1 itself.
        T utility = Math.Abs(power) < 1e-4
            ? log * (1.0 + power / 2 * log * (1.0 + power / 3 * log))
            : 1 / power * (T.Exp(power * log) - 1.0);
        return economy.StepYears * given.DiscountFactor * given.PopulationMillions * utility;
    }

    /// <summary>The marginal cost of abatement: backstop × μ^(θ2 − 1).</summary>
    public double CarbonPriceUsdPerTCo2(int period, double abatement) => periods[period].BackstopUsdPerTCo2 * Math.Pow(abatement, economy.AbatementExponent - 1);

    public double AbatementAt(int period, double priceUsdPerTCo2) =>
        Math.Pow(priceUsdPerTCo2 / periods[period].BackstopUsdPerTCo2, 1 / (economy.AbatementExponent - 1));
}
