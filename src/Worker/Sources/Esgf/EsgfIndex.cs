using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>One search of one index. A listing is whole, or it is an <see cref="EsgfException"/>.</summary>
internal abstract class EsgfIndex
{
    public const string Temperature = "tas";

    /// <summary>The ways to a net flux, best first: rtmt is at the top of the model, not of the atmosphere.</summary>
    public static readonly string[][] FluxSets = [["rsdt", "rsut", "rlut"], ["rtmt"]];

    protected static readonly string[] WantedVariables = [Temperature, .. FluxSets.SelectMany(set => set)];
    protected static readonly string[] WantedExperiments = [Experiments.Abrupt4xCo2, ExperimentNames.Control];

    /// <summary>What the index listed that will not do.</summary>
    public SortedSet<string> Refusals { get; } = new(StringComparer.Ordinal);

    /// <summary>The monthly means of abrupt-4xCO2 and piControl, in all their versions.</summary>
    /// <param name="models">Empty for all.</param>
    public abstract Task<IReadOnlyList<EsgfDataset>> Datasets(IReadOnlyList<string> models, CancellationToken cancellation);

    /// <summary>Of a dataset that <see cref="Datasets"/> gave.</summary>
    public abstract Task<IReadOnlyList<EsgfFile>> Files(EsgfDataset dataset, CancellationToken cancellation);

    /// <summary>Null if the index does not know it.</summary>
    public abstract Task<Standing?> StandingOf(string id, CancellationToken cancellation);

    public static string NameOf(EsgfProject project) => project.ToString().ToUpperInvariant();

    protected static EsgfException ShortListing(int listed, long total) =>
        new($"The index listed {listed} of the {total} records that it counted. Part of a listing is never used.");

    protected bool Admits(EsgfDataset dataset)
    {
        if (!dataset.IsWellNamed)
        {
            Refusals.Add($"The dataset {Ingest.BadFileException.Quote(dataset.Id)} has a missing or unsafe label, "
                + "so it is passed over.");
        }

        return dataset.IsWellNamed;
    }
}
