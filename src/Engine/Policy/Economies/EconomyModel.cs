using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Policy.Economies;

/// <summary>The declarations of an economy, and the exogenous path that its settings give.</summary>
internal abstract class EconomyModel
{
    private const int LongestHorizonYears = 25_000;
    private const double TailWeight = 1e-3;

    public abstract string Name { get; }

    public abstract string Title { get; }

    public abstract int StartYear { get; }

    /// <summary>The year of emission of the headline SCC.</summary>
    public virtual int SccYear => StartYear;

    /// <summary>The year whose US dollars all money is in.</summary>
    public abstract int PriceYear { get; }

    /// <summary>The atmosphere in the start year. A climate that starts in another year is spun up to it.</summary>
    public abstract double StartAtmosphereGtC { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    public abstract Economy Build(ParameterValues values);

    public Economy Build(Overrides overrides) => Build(overrides.Apply(ParameterValues.Defaults(Parameters), []));

    protected static IReadOnlyList<Parameter> SharedParameters(
        double damage, double backstopUsdPerTCo2, double inequalityAversion = 1.45, double timePreference = 0.015) =>
    [
        new("timePreference", "1/yr", "Pure rate of time preference", timePreference, 0, 0.1) { IsRate = true },
        new("inequalityAversion", "", "Elasticity of marginal utility, η", inequalityAversion, 0.1, 5),
        Damage.Coefficient(damage),
        new("backstop", "USD/tCO2", "Cost of full abatement in the first year", backstopUsdPerTCo2, 10, 5000),
    ];

    /// <summary>An endless economy is cut off where a period weighs a thousandth of the last one reported.</summary>
    protected static int HorizonYears(Func<double, PeriodInputs> at, ParameterValues values, int reportedYears, int shortestYears)
    {
        double Weight(int years) => Economy.WelfareWeight(at(years), values["inequalityAversion"]);

        for (int years = shortestYears; years <= LongestHorizonYears; years += 50)
        {
            if (Weight(years) <= TailWeight * Weight(reportedYears))
            {
                return years;
            }
        }

        throw new InputException(
            "timePreference",
            $"at {values["timePreference"]:G6} a year, welfare does not converge within {LongestHorizonYears} years. "
            + "Raise it or inequalityAversion, or use an economy that ends at a fixed date, such as dice-2016r.");
    }
}
