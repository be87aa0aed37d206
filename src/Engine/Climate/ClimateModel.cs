using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>A whole climate emulator: a preset, a fitted calibration or a simplification of one.</summary>
/// <param name="StartYear">The year that the modules' initial states describe.</param>
/// <param name="Source">Where the values come from, in a sentence.</param>
internal sealed record ClimateModel(string Name, ClimateModule<CarbonModel> Carbon, ClimateModule<TemperatureModel> Temperature, int StartYear, string Source)
{
    public static Parameter StepParameter { get; } = new("climateStep", "yr", "The climate's own time step", 1, 0.05, 10);

    /// <summary>One sentence for each fit behind these values that did not converge. Any bars acceptance.</summary>
    public IReadOnlyList<string> FailedFits { get; init; } = [];

    /// <summary>The SHA-256 of each file that it was fitted to.</summary>
    public IReadOnlyList<string> SourceHashes { get; init; } = [];

    /// <summary>Of the runs that its temperature was fitted to; null for a preset, and where nothing says.</summary>
    public CmipEra? Era { get; init; }

    /// <summary>The economy that prices this climate unless another is named; null for the general default.</summary>
    public string? OwnEconomy { get; init; }

    public IEnumerable<string> FitWarnings => Temperature.FitWarnings.Concat(Carbon.FitWarnings);

    public IEnumerable<string> FitFaults => Temperature.FitFaults.Concat(Carbon.FitFaults);

    /// <summary>The interval at which carbon and temperature exchange values.</summary>
    public double StepYears => Math.Max(Carbon.StepYears, Temperature.StepYears);

    public double[] InitialState => [.. Carbon.InitialState, .. Temperature.InitialState];

    public double EquilibriumSensitivityK => BindTemperature<Real>().EquilibriumSensitivityK.Value;

    /// <summary>Those of its fits and of its time steps, each under its name.</summary>
    public IEnumerable<string> Warnings() => FitWarnings.Concat(Stability.Warnings(this)).Select(warning => $"{Name}: {warning}");

    public ClimateDynamics<T> Bind<T>(double periodYears, EulerForcing eulerForcing = EulerForcing.StepEnd)
        where T : unmanaged, IReal<T> =>
        new(this, Real.Constants<T>(Carbon.Values.Span), Real.Constants<T>(Temperature.Values.Span), periodYears, eulerForcing);

    public CarbonDynamics<T> BindCarbon<T>()
        where T : unmanaged, IReal<T> =>
        Carbon.Model.Bind<T>(Real.Constants<T>(Carbon.Values.Span), Carbon.StepYears);

    public TemperatureDynamics<T> BindTemperature<T>()
        where T : unmanaged, IReal<T> =>
        Temperature.Model.Bind<T>(Real.Constants<T>(Temperature.Values.Span), Temperature.StepYears, Temperature.Stepping);

    public ClimateModel StartingFrom(int year, double[] state) => this with
    {
        StartYear = year,
        Carbon = Carbon with { InitialState = state[..Carbon.Model.States.Count] },
        Temperature = Temperature with { InitialState = state[Carbon.Model.States.Count..] },
    };

    /// <summary>Takes the user's values and refuses an unstable result. The initial state stays as it was.</summary>
    public ClimateModel With(Overrides overrides)
    {
        ParameterValues temperature = overrides.Apply(Temperature.Values, Temperature.Model.Aliases);
        ParameterValues carbon = overrides.Apply(Carbon.Values, Carbon.Model.Aliases);
        double? step = overrides.Take(StepParameter);
        ClimateModel changed = this with
        {
            Carbon = Carbon with { Values = carbon, StepYears = step ?? Carbon.StepYears },
            Temperature = Temperature with { Values = temperature, StepYears = step ?? Temperature.StepYears },
            Source = step is null && carbon == Carbon.Values && temperature == Temperature.Values ? Source : $"{Source}; some values then set by hand",
        };
        return Stability.Fault(changed) is string fault ? throw new InputException(Name, fault) : changed;
    }
}
