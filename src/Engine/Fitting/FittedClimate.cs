using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Fitting;

/// <summary>Makes a whole climate of fits, at an annual step, and spins up its 2015 state.</summary>
internal static class FittedClimate
{
    public static ClimateModel Of(string name, FitResult temperature, FitResult carbon, YearSeries emissionsGtCPerYear) =>
        SpunUp(
            new ClimateModel(name, CarbonOf(carbon), TemperatureOf(temperature), SpinUp.PresentYear, $"{Describe(temperature)}; {Describe(carbon)}")
            {
                FailedFits = [.. Failures(temperature), .. Failures(carbon)],
                Era = temperature.Era,
            },
            emissionsGtCPerYear);

    /// <summary>Puts one fit in place of the matching half of another climate.</summary>
    public static ClimateModel Replacing(ClimateModel other, string name, FitResult fit, YearSeries emissionsGtCPerYear)
    {
        ClimateModel paired = Emulators.Carbon.Find(fit.Emulator) is null
            ? other with { Temperature = TemperatureOf(fit), Era = fit.Era }
            : other with { Carbon = CarbonOf(fit) };
        return SpunUp(
            paired with
            {
                Name = name,
                Source = $"{Describe(fit)}; the rest from {other.Name}",
                FailedFits = [.. other.FailedFits, .. Failures(fit)],
                OwnEconomy = null,
            },
            emissionsGtCPerYear);
    }

    private static ClimateModel SpunUp(ClimateModel climate, YearSeries emissionsGtCPerYear)
    {
        var spinUp = SpinUp.To(SpinUp.PresentAtmosphereGtC, climate, emissionsGtCPerYear);
        ClimateModel started = climate.StartingFrom(SpinUp.PresentYear, spinUp.State) with
        {
            Source = $"{climate.Source}; {SpinUp.PresentYear} state from model year {spinUp.ModelYear} of a run from 1850",
        };
        return Stability.Fault(started) is string fault ? started with { FailedFits = [.. started.FailedFits, fault] } : started;
    }

    private static ClimateModule<CarbonModel> CarbonOf(FitResult fit) => ModuleOf(Emulators.Carbon.Get(fit.Emulator, "emulator"), fit);

    private static ClimateModule<TemperatureModel> TemperatureOf(FitResult fit) => ModuleOf(Emulators.Temperature.Get(fit.Emulator, "emulator"), fit);

    private static ClimateModule<TModel> ModuleOf<TModel>(TModel model, FitResult fit)
        where TModel : Emulator =>
        new(model, new ParameterValues(model.Parameters, model.Parameters.Select(parameter => fit.ValueOf(parameter.Name))), 1, model.Steppings[0], [])
        {
            FitWarnings = fit.Converged ? fit.Warnings : [],
            FitFaults = fit.Converged ? [.. fit.Faults()] : [],
        };

    private static string Describe(FitResult fit) => $"{fit.Emulator} fitted to {fit.Target}";

    private static string[] Failures(FitResult fit) => fit.Converged ? [] : [$"The {fit.Emulator} fit to {fit.Target} did not converge ({fit.Stop})."];
}
