using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs;

/// <param name="ParentRuns">Those that made the stored calibrations and ensembles among its climates.</param>
/// <param name="Omitted">The withdrawn files of its data sets.</param>
internal sealed record CheckedSpecification(
    RunSpecification Specification, IReadOnlyList<long> ParentRuns, IReadOnlyList<SourceFile> Omitted);

/// <summary>Gives a specification its data and climates from the store. Nothing that it names is ever looked for on disk.</summary>
internal sealed class StoredInputs(
    Database database, DataLibrary library, CalibrationRegister register, StoredEnsembles ensembles, RecentWork recent,
    ServiceLimits limits)
{
    public const string CurrentClimate = "current";

    private static readonly SettingField Root = SettingField.RootOf<RunSpecification>();

    /// <summary>Refuses what is wrong whatever the data hold, and pins "current" to the calibration that is current now.</summary>
    public CheckedSpecification Check(RunSpecification specification)
    {
        _ = string.IsNullOrWhiteSpace(specification.Name) ? null : UserText.Name(specification.Name);
        List<long> parents = [];
        IReadOnlyList<StoredDataSet> sets = library.Named([.. specification.Data.Distinct()]);
        SourceFile[] omitted = WithdrawnFiles(sets);
        JsonNode json = JsonSerializer.SerializeToNode(WithData(specification, sets), Json.Compact)!;
        foreach ((JsonNode text, string field) in PathLike(json, Root, "").Where(found => found.Field != "data").ToList())
        {
            if (StoredEnsembles.RunIdIn((string)text!) is long runId)
            {
                parents.Add(runId);
            }
            else if (!ClimateSource.IsPreset((string)text!))
            {
                StoredCalibration calibration = Usable((string)text!, field);
                parents.Add(calibration.RunId);
                text.ReplaceWith(calibration.Climate);
            }
        }

        specification = json.Deserialize<RunSpecification>(Json.Compact)!;
        DataLoader.Validate(specification.Ingest);
        RunKinds.Prepare(WithoutData(specification, CancellationToken.None));
        return new CheckedSpecification(specification, parents, omitted);
    }

    /// <summary>The stored calibration of that name, unless a person has rejected it.</summary>
    public StoredCalibration Usable(string name, string field) => FindStored(name, field) switch
    {
        { Accepted: false, Override: string reason } rejected =>
            throw new InputException(field, $"{rejected.Climate} was rejected by hand: {reason}"),
        StoredCalibration found => found,
    };

    public RunContext WithoutData(RunSpecification specification, CancellationToken cancellation) =>
        Context(specification, [], cancellation);

    public RunContext Load(Run run, CancellationToken cancellation)
    {
        using DataFolders folders = new();
        library.CopyTo(folders, run.Specification.Data, run.Omitted, cancellation);
        RunContext context = folders.Read(paths => Context(run.Specification, paths, cancellation));
        IEnumerable<string> omissions = run.Omitted.Select(file => $"{file.Name} was withdrawn, and is not used.");
        return context with { Data = context.Data with { Warnings = [.. omissions, .. context.Data.Warnings] } };
    }

    // Every text in a field that the command line would take as a path.
    private static IEnumerable<(JsonNode Text, string Field)> PathLike(JsonNode? json, SettingField field, string path) => (field.Shape, json) switch
    {
        (FieldShape.Section, JsonObject section) => field.Fields.SelectMany(child => PathLike(section[child.Name], child, $"{path}.{child.Name}".TrimStart('.'))),
        (FieldShape.Map, JsonObject map) => map.SelectMany(entry => PathLike(entry.Value, field.Element, path)),
        (FieldShape.List, JsonArray list) => list.SelectMany(item => PathLike(item, field.Element, path)),
        (FieldShape.Text, not null) when field.Setting.MayBePath => [(json, path)],
        _ => [],
    };

    private RunContext Context(RunSpecification specification, IReadOnlyList<string> folders, CancellationToken cancellation) =>
        RunContext.Load(specification with { Data = folders }, cancellation: cancellation) with
        {
            Specification = specification,
            StoredClimates = FindClimate,
            StoredEnsembles = ensembles.Find,
            Recent = recent,
        };

    private SourceFile[] WithdrawnFiles(IReadOnlyList<StoredDataSet> sets)
    {
        WithdrawnContent withdrawn = database.Read(store => new WithdrawnContent(store));
        return sets.Select(withdrawn.Obstacle).OfType<string>().FirstOrDefault() is string obstacle
            ? throw new InputException("data", obstacle)
            : [.. sets.SelectMany(set => set.Files).Where(file => withdrawn.Has(file.Sha256)).Distinct()];
    }

    private RunSpecification WithData(RunSpecification specification, IReadOnlyList<StoredDataSet> sets)
    {
        double megabytes = sets.Where(set => set.MeansKey is null).SelectMany(set => set.Files)
            .Sum(file => (double)file.Bytes)
            / ServiceLimits.BytesPerMegabyte;
        if (megabytes > limits.RunMegabytes)
        {
            throw new InputException("data", $"hold {megabytes:F0} MB. Allowed in one run: {limits.RunMegabytes} MB (Limits:RunMegabytes).");
        }

        // A run reads all its files one way: as it says itself, or else as they were uploaded.
        IngestSettings ingest = specification.Ingest != new IngestSettings() ? specification.Ingest : sets.Select(set => set.Ingest).Distinct().ToArray() switch
        {
            [] => specification.Ingest,
            [IngestSettings shared] => shared,
            _ => throw new InputException("data", "were uploaded with different settings for reading them. Upload them together, or give the run its own."),
        };
        return specification with { Data = [.. sets.Select(set => set.Id)], Ingest = ingest };
    }

    private ClimateModel FindClimate(string name) => Presets.All.Find(name) ?? FindStored(name, "climates").ToClimate();

    private StoredCalibration FindStored(string name, string field)
    {
        if (name.Equals(CurrentClimate, StringComparison.OrdinalIgnoreCase))
        {
            return register.Current()?.Calibration ?? throw new InputException(field, "no calibration is current yet.");
        }

        return StoredCalibration.IdIn(name) is long id && register.Find(id) is StoredCalibration stored
            ? stored
            : throw InputException.Unknown(field, name, [CurrentClimate, $"{StoredCalibration.ClimatePrefix}ID of a stored calibration", .. Presets.Names]);
    }
}
