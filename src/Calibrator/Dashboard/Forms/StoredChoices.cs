using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard.Forms;

/// <summary>What a form searches where the command line would take a path.</summary>
internal sealed class StoredChoices(DataLibrary library, CalibrationRegister register, StoredEnsembles ensembles)
{
    public const string DataSets = "data";
    public const string Climates = "climates";

    /// <summary>Climates without the ensembles.</summary>
    public const string SingleClimates = "single-climates";

    private const int MostCalibrations = 50;
    private const int MostEnsembles = 10;

    public FormField FieldFor(string path, SettingField field) => path == DataSets
        ? new(path, field) { Label = "Data", Search = (DataSets, LabelOfDataSet) }
        : new(path, field) { Label = "Calibrations or presets", Search = (Climates, LabelOfClimate) };

    /// <summary>Those whose label holds every word.</summary>
    public IEnumerable<FormOption> Matching(string among, string? query)
    {
        SearchWords words = new(query);
        IEnumerable<FormOption> all = among switch
        {
            DataSets => library.InUse().Select(Offer),
            SingleClimates => ClimatesFor(words),
            Climates => [.. ClimatesFor(words), .. Ensembles(), new(FormField.None, "none at all")],
            _ => throw RefusedException.NoSuch("list", among),
        };
        return all.Where(option => words.AreIn($"{option.Label} {option.Value}"));
    }

    public string LabelOfClimate(string name)
    {
        if (Presets.All.Find(name) is ClimateModel preset)
        {
            return Offer(preset).Label;
        }

        return StoredCalibration.IdIn(name) is long id && register.Find(id) is StoredCalibration stored
            ? Offer(stored, register.Current()?.CalibrationId).Label
            : name;
    }

    private static FormOption Offer(StoredDataSet set) =>
        new(set.Id, $"{set.Name} ({set.SeriesCount} series, {set.AddedAt:yyyy-MM-dd HH:mm})");

    private static FormOption Offer(ClimateModel preset) => OptionTitles.Titled(preset.Name, preset.Source);

    private static FormOption Offer(StoredCalibration one, long? current) =>
        new(one.Climate, $"{one.FullName}{(one.Id == current ? ", current" : "")}, ECS {Show.Number(one.Ecs)} K");

    private string LabelOfDataSet(string id) => library.Find(id) is StoredDataSet set ? Offer(set).Label : id;

    // The current one first, then the presets, so that a long history does not bury them.
    private IEnumerable<FormOption> ClimatesFor(SearchWords words)
    {
        StoredCalibration? current = register.Current()?.Calibration;
        IEnumerable<StoredCalibration> found = register.Usable(
            (id, name) => words.AreIn($"{name} {StoredCalibration.ClimatePrefix}{id}"), MostCalibrations);
        IEnumerable<FormOption> first = current is null ? [] : [Offer(current, current.Id)];
        return first.Concat(Presets.All.Entries.Select(Offer)).Union(found.Select(one => Offer(one, current?.Id)));
    }

    private IEnumerable<FormOption> Ensembles() => ensembles.Newest(MostEnsembles)
        .Select(run => new FormOption($"{StoredEnsembles.Prefix}{run.Id}", $"ensemble: {Show.Title(run)} (run {run.Id})"))
        .Prepend(OptionTitles.Titled(ConstrainedEnsemble.UsualName, "the built-in ensemble that agrees with observations"));
}
