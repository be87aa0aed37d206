using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard.Forms;

/// <summary>What a form offers where the command line would take a path: the newest data sets and accepted calibrations.</summary>
internal sealed class StoredChoices(DataLibrary library, CalibrationRegister register, StoredEnsembles ensembles)
{
    private const int CalibrationsOffered = 100;
    private const int EnsemblesOffered = 10;

    public FormField FieldFor(string path, SettingField field) => path == "data"
        ? new(path, field) { Label = "Data sets; with none, the built-in benchmarks are used", Options = [.. DataSets()] }
        : new(path, field)
        {
            Label = field.Setting.Description.Replace("calibration file", "stored calibration", StringComparison.Ordinal),
            Options = [.. Climates(), .. Ensembles(), .. field is { Shape: FieldShape.List, IsNullable: true } ? [new FormOption(FormField.None, "none at all")] : (FormOption[])[]],
        };

    // In the order of their names, as a folder's files are read.
    private IEnumerable<FormOption> DataSets() => library.List(new Paging(PageSize: Paging.LargestPage)).Items
        .Where(set => !set.Files.All(file => set.WithdrawnFiles.ContainsKey(file.Sha256)))
        .OrderBy(set => set.Name, StringComparer.Ordinal).ThenByDescending(set => set.AddedAt)
        .Select(set => new FormOption(set.Id, $"{set.Name} ({set.SeriesCount} series, {set.AddedAt:yyyy-MM-dd HH:mm})"));

    private IEnumerable<FormOption> Ensembles() => ensembles.Newest(EnsemblesOffered)
        .Select(run => new FormOption($"{StoredEnsembles.Prefix}{run.Id}", $"ensemble: {Show.Title(run)} (run {run.Id})"))
        .Prepend(new FormOption(ConstrainedEnsemble.UsualName, $"ensemble: {ConstrainedEnsemble.UsualName}"));

    private IEnumerable<FormOption> Climates()
    {
        StoredCalibration? current = register.Current()?.Calibration;
        IEnumerable<StoredCalibration> accepted = register.List(new Paging(PageSize: Paging.LargestPage)).Items
            .Where(one => one is { Accepted: true, Stale: false, Role: not CalibrationRole.Reference }).OrderByDescending(one => one.RunId).ThenBy(one => one.Id);
        FormOption Offer(StoredCalibration one) => new(one.Climate, $"{one.Name} (run {one.RunId}{(one.Id == current?.Id ? ", current" : "")})");
        IEnumerable<FormOption> presets = Presets.Names.Select(name => new FormOption(name, name));
        return (current is null ? presets : presets.Prepend(Offer(current))).Union(accepted.Take(CalibrationsOffered).Select(Offer));
    }
}
