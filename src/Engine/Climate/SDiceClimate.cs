using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>Puts S-DICE's equations in place of a climate's own. Coefficients are constant, persistence, slope and trend.</summary>
internal static class SDiceClimate
{
    /// <summary>Equations 22 and 23 of Ikefuji et al., with their coefficients as printed.</summary>
    public static ClimateModel Published(ClimateModel dice2016R) =>
        dice2016R.WithSDiceTemperature([-2.8672, 0.8954, 0.4622, 0], periodYears: 5).WithSDiceCarbon([0, 0.9942, 1, 0], periodYears: 5) with
        {
            Name = "s-dice",
            Source = "DICE-2016R in two equations (Ikefuji et al., S-DICE)",
        };

    public static ClimateModel WithSDiceCarbon(this ClimateModel climate, double[] coefficients, double periodYears)
    {
        ParameterValues values = new(SDiceCarbon.Model.Parameters, [.. coefficients, periodYears, climate.StartYear, EquilibriumGtC(climate)]);
        double startGtC = climate.BindCarbon<Real>().AtmosphereGtC(Real.View(climate.InitialState)).Value;
        return climate with { Carbon = new(SDiceCarbon.Model, values, periodYears, Stepping.Exact, [startGtC]) };
    }

    public static ClimateModel WithSDiceTemperature(this ClimateModel climate, double[] coefficients, double periodYears)
    {
        double f2x = climate.BindTemperature<Real>().DoublingForcingWPerM2.Value;
        ParameterValues values = new(SDiceTemperature.Model.Parameters, [.. coefficients, periodYears, climate.StartYear, EquilibriumGtC(climate), f2x]);
        return climate with { Temperature = new(SDiceTemperature.Model, values, periodYears, Stepping.Exact, [climate.Temperature.InitialState[0]]) };
    }

    private static double EquilibriumGtC(ClimateModel climate) => climate.BindCarbon<Real>().EquilibriumGtC.Value;
}
