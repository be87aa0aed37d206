using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>The lowest and highest value of each state that the polynomials cover.</summary>
/// <param name="Capital">Per effective worker.</param>
/// <param name="Carbon">GtC.</param>
/// <param name="Temperature">K.</param>
internal sealed record StateBox(IReadOnlyList<double> Capital, IReadOnlyList<double> Carbon, IReadOnlyList<double> Temperature)
{
    private const double Deviations = 4;

    // Capital closes about this share of its gap to the trend in a year.
    private const double CapitalReversionPerYear = 0.06;

    /// <summary>The user's ranges; else the direct solution's, with a margin and with room for the shocks.</summary>
    public static StateBox Around(PolicyPaths direct, NormalisedModel model, StochasticSettings settings)
    {
        // Shocks of size σ that fade at a rate r add up to a standard deviation of σ/√(2r).
        static double Room(double shock, double reversionPerYear) => Deviations * shock / Math.Sqrt(2 * reversionPerYear);

        double[] capital = [.. direct.Capital.Select((trillionUsd, period) => trillionUsd / model.EffectiveLabour(period))];
        double damagesOverCapital = Shock.DamagesOverCapital(model.Economy, Math.Log(capital.Min()), direct.Temperature.Max());
        double capitalFactor = 1.5
            * Math.Exp(Room(double.Hypot(settings.GrowthShock, settings.DamageShock * damagesOverCapital), CapitalReversionPerYear));

        double equilibriumGtC = model.Problem.BindClimate<Real>().Carbon.EquilibriumGtC.Value;
        double carbonMarginGtC = 0.25 * (direct.Atmosphere.Max() - equilibriumGtC);
        double warmingMarginK = 0.15 * direct.Temperature.Max()
            + Room(settings.TemperatureShock, model.Problem.Case.Climate.Temperature.Values["warmingSpeed"]);
        return new StateBox(
            settings.CapitalRange ?? [capital.Min() / capitalFactor, capital.Max() * capitalFactor],
            settings.CarbonRange ?? [0.75 * direct.Atmosphere.Min(), direct.Atmosphere.Max() + carbonMarginGtC],
            settings.TemperatureRange ?? [direct.Temperature.Min() - warmingMarginK, direct.Temperature.Max() + warmingMarginK]);
    }
}
