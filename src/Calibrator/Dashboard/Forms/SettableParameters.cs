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
    /// <param name="alsoNames">Names that a copied run sets, which get a field even if no catalogue lists them.</param>
    public static IEnumerable<FormField> Fields(string section, IEnumerable<string> alsoNames)
    {
        // The usual models come first, so a name that several share is listed under them.
        IEnumerable<Emulator> emulators = [TwoLayer.Model, ThreeBox.Model, .. Emulators.Temperature.Entries, .. Emulators.Carbon.Entries];
        (string Owner, Parameter Parameter)[] all =
        [
            .. EconomyCatalogue.All.Entries.SelectMany(economy => economy.Parameters).Select(parameter => ("Economy", parameter)),
            .. Damage.Shape.Select(parameter => ("Economy", parameter)),
            .. PolicyCase.Limits.Select(parameter => ("Limits", parameter)),
            ("Any climate", ClimateModel.StepParameter),
            .. emulators.SelectMany(model => model.Settable.Select(parameter => (model.Title, parameter))),
            .. alsoNames.Select(name => ("Other", new Parameter(name, "", name, 0, double.NegativeInfinity, double.PositiveInfinity))),
        ];

        // Models that share a name may bound it differently; the one that takes the value has the last word.
        return all.GroupBy(entry => entry.Parameter.Name, StringComparer.OrdinalIgnoreCase).Select(same =>
        {
            (string owner, Parameter first) = same.First();
            Parameter[] declared = [.. same.Select(entry => entry.Parameter).Where(parameter => parameter == first || double.IsFinite(parameter.Maximum))];
            SettingAttribute setting =
                new(first.Description) { Unit = first.Unit, Minimum = declared.Min(one => one.Minimum), Maximum = declared.Max(one => one.Maximum) };
            return new FormField($"{section}.{first.Name}", new SettingField(first.Name, typeof(double), setting, IsNullable: true)) { Heading = owner };
        });
    }
}
