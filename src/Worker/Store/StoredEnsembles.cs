using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Store;

/// <summary>An ensemble is a file of the run that made it, and is named by that run's number.</summary>
internal sealed class StoredEnsembles(Database database, Contents contents)
{
    public const string Prefix = "ensemble-";

    /// <summary>Null for a name of another form.</summary>
    public static long? RunIdIn(string name) =>
        name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
            && long.TryParse(name.AsSpan(Prefix.Length), out long id)
            ? id
            : null;

    /// <summary>The newest runs that made one, and that rest on no withdrawn data.</summary>
    public Run[] Newest(int count) => database.Read(store => store.Runs
        .Where(run => !run.Stale && run.Files.Any(file => file.Path == EnsembleFile.FileName))
        .OrderByDescending(run => run.Id).Take(count).ToArray());

    /// <inheritdoc cref="RunIdIn"/>
    public ConstrainedEnsemble? Find(string name)
    {
        if (RunIdIn(name) is not long id)
        {
            return null;
        }

        RunFile file = database.Read(
            store => store.RunFiles.SingleOrDefault(one => one.RunId == id && one.Path == EnsembleFile.FileName))
            ?? throw new InputException(
                "climates", $"run {id} has made no ensemble. Allowed: {Prefix}ID of a finished run of the kind constrain.");
        ConstrainedEnsemble ensemble = EnsembleFile.Read(JsonSerializer.Deserialize<JsonElement>(contents.Get(file.Sha256)));
        return ensemble with { Name = $"{ensemble.Name} (run {id})" };
    }
}
