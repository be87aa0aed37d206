using Calibrate.Engine;
using Calibrate.Engine.Analysis.Restepping;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;

namespace Calibrate.Worker.Export;

/// <summary>A climate in the terms of DICE, of FaIR, or of its own equations.</summary>
internal sealed class ParameterSheets(ClimateModel climate)
{
    public const double DiceStepYears = 5;

    // The margins that the four tests allow on warming and on concentrations.
    private const double LargestWarmingErrorK = 0.3;
    private const double LargestAtmosphereErrorPercent = 10;

    private static readonly Parameter Step = new("step", "yr", "Time step of an export", DiceStepYears, 0.1, 50);

    public bool IsSimplified => !climate.Carbon.Model.FitsData || !climate.Temperature.Model.FitsData;

    public ParameterSheet Dice(double? stepYears)
    {
        double step = Step.Checked(stepYears ?? Step.Default);
        ResponseMatch match = new(climate, step);
        ClimateModel dice = match.Dice();
        ResponseErrors errors = match.Errors(dice);
        if (!(Math.Max(errors.Abrupt, errors.ScenarioWarming!.Value) <= LargestWarmingErrorK && errors.ScenarioAtmosphere <= LargestAtmosphereErrorPercent))
        {
            throw new InputException(
                Step.Name,
                $"at {step} yr, the best coefficients for DICE's equations miss {climate.Name} by {Math.Max(errors.Abrupt, errors.ScenarioWarming.Value):F2} K and "
                + $"{errors.ScenarioAtmosphere:F1} % of the atmosphere. Allowed: {LargestWarmingErrorK} K and {LargestAtmosphereErrorPercent} %. "
                + $"Choose a step nearer its own of {climate.StepYears} yr, or a climate of three boxes and two layers.");
        }

        (ParameterValues carbon, ParameterValues layers, double[] start) = (dice.Carbon.Values, dice.Temperature.Values, dice.InitialState);
        return Sheet(SheetForm.Dice, step, errors, ["Coefficients were solved for this step; they cannot be scaled to another."],
        [
            new("tstep", step, "yr", "Length of a period"),
            new("b12", step * carbon["b12"], "1/period", "Share of the atmosphere passed to the upper ocean"),
            new("b23", step * carbon["b23"], "1/period", "Share of the upper ocean passed to the deep ocean"),
            new("mateq", carbon["Meq"], "GtC", "Atmosphere in equilibrium, and the base of CO2 forcing"),
            new("mueq", carbon["Ueq"], "GtC", "Upper ocean in equilibrium"),
            new("mleq", carbon["Leq"], "GtC", "Deep ocean in equilibrium"),
            new("mat0", start[0], "GtC", "Initial atmosphere"),
            new("mu0", start[1], "GtC", "Initial upper ocean"),
            new("ml0", start[2], "GtC", "Initial deep ocean"),
            new("fco22x", layers["F4x"] / 2, "W/m2", "Forcing of doubled CO2"),
            new("t2xco2", dice.EquilibriumSensitivityK, "K", "Equilibrium climate sensitivity"),
            new("c1", step / layers["C"], "K m2/W per period", "Warming of the surface for each unit of imbalance"),
            new("c3", layers["gamma"], "W/m2/K", "Heat exchange between the surface and the deep ocean"),
            new("c4", step * layers["gamma"] / layers["C0"], "1/period", "Share of its lag that the deep ocean makes up"),
            new("tatm0", start[3], "K", "Initial surface warming"),
            new("tocean0", start[4], "K", "Initial deep-ocean warming"),
        ]);
    }

    /// <summary>An energy balance in continuous time is FaIR's own model; any other is matched by two layers.</summary>
    public ParameterSheet Fair(double? stepYears)
    {
        double step = Step.Checked(stepYears ?? 1);
        bool isOwn = climate.Temperature is { Stepping: Stepping.Exact, Model.Name: "two-layer" or "three-layer" };
        ResponseMatch match = new(climate, step);
        ClimateModel fair = isOwn ? climate : match.ContinuousTemperature();
        ResponseErrors? errors = isOwn ? null : new(match.AbruptError(fair));
        if (errors is { Abrupt: not <= LargestWarmingErrorK })
        {
            throw new InputException(climate.Name, $"is missed by {errors.Abrupt:F2} K by the best two layers. Allowed: {LargestWarmingErrorK} K.");
        }

        ParameterValues values = fair.Temperature.Values;
        return Sheet(SheetForm.Fair, step, errors, [FairNames.Note(values)], FairNames.Of(values));
    }

    /// <summary>Matching DICE's equations to a simplified climate would undo the simplification, so it keeps its own.</summary>
    public ParameterSheet Own(double? stepYears)
    {
        if (stepYears is double step && step != climate.StepYears)
        {
            throw new InputException(
                Step.Name, $"{climate.Name} was fitted at {climate.StepYears} yr, and keeps that step. For another, simplify in an economy of that step.");
        }

        static IEnumerable<ExportedValue> Of<TModel>(ClimateModule<TModel> module)
            where TModel : Emulator =>
            module.Model.Parameters.Select(one => new ExportedValue(one.Name, module.Values[one.Name], one.Unit, one.Description)).Concat(
                module.Model.States.Zip(module.InitialState, (state, value) => new ExportedValue($"{state.Name}0", value, state.Unit, $"Initial {state.Name}")));

        string equations = $"The values belong to these equations, not to DICE's: {climate.Temperature.Model.Title}; {climate.Carbon.Model.Title}.";
        return Sheet(SheetForm.Own, climate.StepYears, null, [equations], [.. Of(climate.Temperature), .. Of(climate.Carbon)]);
    }

    private ParameterSheet Sheet(SheetForm form, double step, ResponseErrors? errors, string[] notes, ExportedValue[] values)
    {
        bool accepted = FourTests.Usual(climate).Accepted;
        notes = [.. climate.FitWarnings.Select(warning => $"Warning: {warning}"), .. notes];
        return new ParameterSheet(climate.Name, climate.Source, climate.SourceHashes, accepted, form, climate.StartYear, step, errors, notes, values);
    }
}
