using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>Climates in Traeger's two equations.</summary>
internal static class TraegerClimate
{
    public static ClimateModel Paper { get; } = new(
        "traeger",
        new(TraegerCarbon.Model, ParameterValues.Defaults(TraegerCarbon.Model.Parameters), StepYears: 1, Stepping.Exact, [808.9]),
        new(TraegerTemperature.Model, ParameterValues.Defaults(TraegerTemperature.Model.Parameters), StepYears: 1, Stepping.Exact, [0.76]),
        StartYear: 2005,
        "DICE-2007 reduced to one carbon box and one delay (Traeger)")
    { OwnEconomy = "four-state" };

    public static bool IsReduced(ClimateModel climate) => climate is { Carbon.Model: TraegerCarbon, Temperature.Model: TraegerTemperature };

    /// <summary>The paper's equations take the economy's step whole, at the same annual rates.</summary>
    public static ClimateModel AtStep(ClimateModel climate, double stepYears) => climate with
    {
        Carbon = climate.Carbon with { StepYears = stepYears },
        Temperature = climate.Temperature with { StepYears = stepYears },
    };
}
