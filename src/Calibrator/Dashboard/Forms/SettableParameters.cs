using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Dashboard.Forms;

/// <summary>A field for each parameter that the catalogues of economies and emulators declare.</summary>
internal static class SettableParameters
{
    public const string Section = "set";

    private const string OfEconomy = "Economy";
    private const string OfLimits = "Limits";

    /// <param name="alsoNames">Names that a copied run sets, which get a field even if no catalogue lists them.</param>
    public static IEnumerable<FormField> Fields(bool hasEconomy, IEnumerable<string> alsoNames)
    {
        IEnumerable<Parameter> economic =
            EconomyCatalogue.All.Entries.SelectMany(economy => economy.Parameters).Concat(Damage.Shape);

        // The usual models come first, so a name that several share is listed under them.
        IEnumerable<Emulator> emulators = [TwoLayer.Model, ThreeBox.Model, .. Emulators.Temperature.Entries, .. Emulators.Carbon.Entries];
        (string Owner, Parameter Parameter)[] all =
        [
            .. economic.Where(_ => hasEconomy).Select(parameter => (OfEconomy, parameter)),
            .. PolicyCase.Limits.Where(_ => hasEconomy).Select(parameter => (OfLimits, parameter)),
            ("Any climate", ClimateModel.StepParameter),
            .. emulators.SelectMany(model => model.Settable.Select(parameter => (model.Title, parameter))),
            .. alsoNames.Select(name => ("Other", new Parameter(name, "", name, 0, double.NegativeInfinity, double.PositiveInfinity))),
        ];
        return all.GroupBy(entry => entry.Parameter.Name, StringComparer.OrdinalIgnoreCase)
            .Select(same => FieldOf([.. same]));
    }

    /// <summary>Gives each of the economy's parameters among the fields the value that it has while it is blank.</summary>
    /// <param name="economy">Null where the climate decides it.</param>
    public static void ShowInForce(
        IEnumerable<FormField> fields, string? economy, DamageFunction? damages, string? scenario)
    {
        string[] decided = Dice2023Scenario.All.Find(scenario ?? "")?.Fixes ?? [];
        Dictionary<string, double>? values = EconomyCatalogue.All.Find(economy ?? "") is EconomyModel model
            ? ValuesOf(model, damages)
            : null;
        foreach (FormField field in fields.Where(field => field.Heading is OfEconomy or OfLimits))
        {
            field.InForce = field.Field.Name switch
            {
                string name when decided.Contains(name) => "the scenario's",
                string name when values?.TryGetValue(name, out double value) == true =>
                    field.TextOf(double.Parse($"{value:G6}")),
                string name when name == PathLimit.MinTemperature.Name => "the economy's own",
                _ when field.Heading == OfLimits => "none",
                _ => values is null ? "the economy's own" : "not used",
            };
        }
    }

    private static Dictionary<string, double> ValuesOf(EconomyModel model, DamageFunction? function)
    {
        Dictionary<string, double> own = ParameterValues.Defaults(model.Parameters).ToDictionary();
        return model.Build(Overrides.None).Damage.As(function).Values()
            .Concat(own).DistinctBy(pair => pair.Key).ToDictionary();
    }

    // Models that share a name may bound it differently; the one that takes the value has the last word.
    private static FormField FieldOf((string Owner, Parameter Parameter)[] same)
    {
        (string owner, Parameter first) = same[0];
        Parameter[] declared =
            [.. same.Select(entry => entry.Parameter).Where(one => one == first || double.IsFinite(one.Maximum))];
        SettingAttribute setting = new(first.Description)
        {
            Unit = first.Unit,
            Minimum = declared.Min(one => one.Minimum),
            Maximum = declared.Max(one => one.Maximum),
            IsRate = first.IsRate,
            Unset = "each climate's own",
        };
        return new($"{Section}.{first.Name}", new SettingField(first.Name, typeof(double), setting, IsNullable: true))
        {
            Heading = owner,
        };
    }
}
