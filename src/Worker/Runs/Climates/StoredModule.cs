using System.Text.Json.Serialization;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>The carbon or the temperature half of a <see cref="CalibrationFile"/>.</summary>
internal sealed record StoredModule
{
    public required string Model { get; init; }

    [Setting("Time step", Unit = "yr", Minimum = 0.05, Maximum = 50)]
    public required double Step { get; init; }

    public required Stepping Stepping { get; init; }

    public required IReadOnlyDictionary<string, double> Parameters { get; init; }

    public required IReadOnlyDictionary<string, double> InitialState { get; init; }

    public IReadOnlyList<string> FitWarnings { get; init; } = [];

    /// <summary>Why the fit does not describe its data; null if it does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? FitFaults { get; init; }

    /// <summary>For the reader only: values are always in the emulator's own units.</summary>
    public IReadOnlyDictionary<string, string>? Units { get; init; }

    public static StoredModule Of<TModel>(ClimateModule<TModel> module)
        where TModel : Emulator => new()
        {
            Model = module.Model.Name,
            Step = module.StepYears,
            Stepping = module.Stepping,
            Parameters = module.Values.ToDictionary(),
            InitialState = module.Model.States.Select(state => state.Name).Zip(module.InitialState).ToDictionary(),
            FitWarnings = module.FitWarnings,
            FitFaults = module.FitFaults.Count > 0 ? module.FitFaults : null,
            Units = UnitsOf(module.Model),
        };

    public ClimateModule<TModel> ToModule<TModel>(Catalogue<TModel> catalogue, string field)
        where TModel : Emulator
    {
        TModel model = catalogue.Get(Model, $"{field}.model");
        if (!model.Steppings.Contains(Stepping))
        {
            throw InputException.Unknown($"{field}.stepping", Json.NameOf(Stepping), model.Steppings.Select(stepping => Json.NameOf(stepping)));
        }

        foreach ((string name, string unit) in UnitsOf(model).Where(own => Units?.GetValueOrDefault(own.Key) is string given && given != own.Value))
        {
            throw new InputException($"{field}.units.{name}", $"cannot be changed. Give the value in '{unit}'.");
        }

        double[] values = InOrder(Parameters, model.Parameters.Select(parameter => parameter.Name), $"{field}.parameters");
        ParameterValues read = new(
            model.Parameters, model.Parameters.Zip(values, (parameter, value) => parameter.Checked(value, $"{field}.parameters.{parameter.Name}")));
        return model.Fault(read) is string fault
            ? throw new InputException($"{field}.parameters", fault)
            : new(model, read, Step, Stepping, InOrder(InitialState, model.States.Select(state => state.Name), $"{field}.initialState"))
            {
                FitWarnings = FitWarnings,
                FitFaults = FitFaults ?? [],
            };
    }

    private static Dictionary<string, string> UnitsOf(Emulator model) =>
        model.Parameters.Select(parameter => (parameter.Name, parameter.Unit))
            .Concat(model.States.Select(state => (state.Name, state.Unit))).ToDictionary();

    /// <summary>The value of each name, which must be given once, in any letter case.</summary>
    public static T[] InOrder<T>(IReadOnlyDictionary<string, T> given, IEnumerable<string> names, string field)
    {
        string[] expected = [.. names];
        if (given.Keys.Except(expected, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is string unknown)
        {
            throw InputException.Unknown(field, unknown, expected);
        }

        ILookup<string, T> byName = given.ToLookup(pair => pair.Key, pair => pair.Value, StringComparer.OrdinalIgnoreCase);
        return [.. expected.Select(name => byName[name].Count() == 1
            ? byName[name].Single()
            : throw new InputException($"{field}.{name}", byName.Contains(name) ? "is given twice." : "is missing."))];
    }
}
