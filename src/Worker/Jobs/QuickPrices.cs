using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Price;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs;

/// <summary>Prices a preset or something stored at once, and stores nothing.</summary>
internal sealed class QuickPrices(StoredInputs inputs, RunArchive archive) : IDisposable
{
    private const string Field = "climate";

    // A pinned case is asked for again at every move of the other.
    private readonly RecentWork recent = new();

    /// <summary>What scc answers, for one climate or for an ensemble.</summary>
    public object Answer(string name, RunSpecification asked, CancellationToken cancellation)
    {
        RunContext context = inputs.WithoutData(asked, cancellation);
        if (context.FindEnsemble(name) is not ConstrainedEnsemble ensemble)
        {
            return Of(name, asked, cancellation);
        }

        var answer = EnsembleAnswer.Of(ensemble, solves: null, context);
        bool isStale = StoredEnsembles.RunIdIn(name) is long run && archive.Get(run).Stale;
        return isStale ? answer with { Warnings = [Stale(ensemble.Name), .. answer.Warnings] } : answer;
    }

    /// <summary>Null for a preset.</summary>
    public StoredCalibration? Stored(string name) => Presets.All.Find(name) is null ? inputs.Usable(name, Field) : null;

    public PolicyResult Of(string name, RunSpecification asked, CancellationToken cancellation)
    {
        StoredCalibration? stored = Stored(name);
        PolicyResult solve = recent.Recall(
            new { Climate = stored?.Climate ?? name, asked },
            () => PriceQuestion.Of(stored?.ToClimate() ?? Presets.Get(name), asked)
                .Answer(inputs.WithoutData(asked, cancellation)));
        return solve with { Warnings = [.. Cautions(stored), .. solve.Warnings] };
    }

    public void Dispose() => recent.Dispose();

    private static string Stale(string name) => $"{name} is built on data that have since been withdrawn.";

    private static IEnumerable<string> Cautions(StoredCalibration? stored)
    {
        if (stored?.Stale == true)
        {
            yield return Stale(stored.FullName);
        }

        if (stored?.Override is string reason)
        {
            yield return $"{stored.FullName} is accepted by hand: {reason}";
        }
    }
}
