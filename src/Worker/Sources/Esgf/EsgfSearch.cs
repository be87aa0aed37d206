using System.Text.RegularExpressions;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Sources.Esgf;

/// <param name="Models">Empty for all.</param>
/// <param name="Years">Of abrupt-4xCO2 to take, where a model has them.</param>
internal sealed record EsgfQuery(EsgfProject Project, IReadOnlyList<string> Models, int Years);

/// <summary>Which of a model's datasets make up one fit.</summary>
internal sealed record RunChoice(string Member, string Grid, IReadOnlyList<string> Fluxes);

/// <param name="Standings">Of every dataset that was listed or asked about, by id.</param>
internal sealed record SearchResult(
    IReadOnlyList<ModelOffer> Offers, IReadOnlyDictionary<string, Standing> Standings, IReadOnlyList<string> Warnings);

/// <summary>Finds, for each model, the first member that has all that a temperature fit needs.</summary>
internal sealed partial class EsgfSearch(EsgfClient client, EsgfQuery query)
{
    private readonly EsgfIndex index = query.Project == EsgfProject.Cmip7
        ? new StacIndex(client)
        : new BridgeIndex(client, query.Project);
    private readonly Dictionary<EsgfDataset, Selection> listed = [];

    /// <param name="inUse">These keep their member, grid and fluxes until one of their datasets is retracted.</param>
    public async Task<SearchResult> Run(IReadOnlyList<FetchedModel> inUse, CancellationToken cancellation)
    {
        IReadOnlyList<EsgfDataset> datasets = await index.Datasets(query.Models, cancellation);
        Dictionary<string, Standing> standings = datasets.GroupBy(one => one.Id)
            .ToDictionary(same => same.Key, same => same.Max(one => one.Standing));
        List<string> unknown = [];
        foreach (string id in inUse.SelectMany(model => model.Files)
            .Select(file => file.Dataset).Except(standings.Keys).ToList())
        {
            if (await index.StandingOf(id, cancellation) is Standing standing)
            {
                standings[id] = standing;
            }
            else
            {
                unknown.Add($"{id} is no longer listed. That is no retraction, so it stays in use.");
            }
        }

        List<ModelOffer> offers = [];
        foreach (var model in datasets.GroupBy(one => Variables.Key(one.Model))
            .OrderBy(model => model.Key, StringComparer.Ordinal))
        {
            FetchedModel? held =
                inUse.FirstOrDefault(one => Variables.Key(one.Model) == model.Key && !one.IsRetracted(standings));
            EsgfDataset[] latest = [.. model.Where(one => standings[one.Id] == Standing.Latest)];
            offers.Add(await Best(
                held?.Model ?? model.First().Model, latest, held is null ? Choices(latest) : [held.Choice], cancellation));
        }

        offers.AddRange(query.Models.ExceptBy(offers.Select(offer => Variables.Key(offer.Model)), Variables.Key)
            .Select(model => new ModelOffer(model, "", ["the index lists nothing under exactly this name"])));
        return new(offers, standings, [.. index.Refusals, .. unknown]);
    }

    // So that r2 comes before r10.
    private static string InOrder(string member) => Number().Replace(member, digits => digits.Value.PadLeft(8, '0'));

    private static IEnumerable<RunChoice> Choices(EsgfDataset[] datasets) => datasets
        .Where(one => one.Experiment == Experiments.Abrupt4xCo2).Select(one => (one.Member, one.Grid)).Distinct()
        .OrderBy(run => $"{InOrder(run.Member)} {run.Grid}", StringComparer.Ordinal)
        .SelectMany(run => EsgfIndex.FluxSets.Select(fluxes => new RunChoice(run.Member, run.Grid, fluxes)));

    // The stated parent; else the run's own member; else the first with the same physics.
    private static string ControlMember(EsgfDataset[] datasets, string member)
    {
        string? stated = datasets.Where(one => one.Experiment == Experiments.Abrupt4xCo2 && one.Member == member)
            .Select(one => one.ParentMember).FirstOrDefault(parent => parent.Length > 0);
        string physics = new RunLabel(Member: member).PhysicsIndex;
        return stated ?? datasets.Where(one => one.Experiment == ExperimentNames.Control).Select(one => one.Member)
            .Where(other => new RunLabel(Member: other).PhysicsIndex == physics)
            .OrderBy(other => other != member).ThenBy(InOrder, StringComparer.Ordinal).FirstOrDefault(member);
    }

    // Until the branch is known, any stretch that is long enough could be the right one.
    private static string[] ControlLacks(Selection[] control) => control
        .SelectMany(one => one.Files).Select(file => file.Span.Start).Distinct().Order()
        .Select(start =>
            control.Select(one => one.Lack(new(start, start + ModelOffer.NeededMonths))).OfType<string>().ToArray())
        .MinBy(lacks => lacks.Length) ?? [];

    private async Task<ModelOffer> Best(
        string model, EsgfDataset[] datasets, IEnumerable<RunChoice> choices, CancellationToken cancellation)
    {
        ModelOffer? nearest = null;
        foreach (RunChoice choice in choices)
        {
            ModelOffer offer = await Offer(model, datasets, choice, cancellation);
            if (offer.IsComplete)
            {
                return offer;
            }

            // What the usual fluxes lack says more than that rtmt is missing.
            bool isUsual = choice.Fluxes.SequenceEqual(EsgfIndex.FluxSets[0]);
            nearest = nearest is null || (isUsual && offer.Lacks.Count < nearest.Lacks.Count) ? offer : nearest;
        }

        return nearest ?? new(model, "", [$"no {Experiments.Abrupt4xCo2} run"]);
    }

    private async Task<ModelOffer> Offer(
        string model, EsgfDataset[] datasets, RunChoice choice, CancellationToken cancellation)
    {
        List<string> lacks = [];
        async Task<Selection[]> Take(string experiment, string member)
        {
            List<Selection> found = [];
            string[] variables = [EsgfIndex.Temperature, .. choice.Fluxes];
            foreach (string variable in variables)
            {
                EsgfDataset? newest = datasets
                    .Where(one =>
                        (one.Experiment, one.Member, one.Grid, one.Variable) == (experiment, member, choice.Grid, variable))
                    .MaxBy(one => long.Parse(one.Version));
                if (newest is not null && await FilesOf(newest, cancellation) is { Files.Count: > 0 } files)
                {
                    found.Add(files);
                }
            }

            lacks.AddRange(variables.Except(found.Select(one => one.Dataset.Variable))
                .Select(variable => $"no {experiment} {variable}"));
            return [.. found];
        }

        Selection[] abrupt = await Take(Experiments.Abrupt4xCo2, choice.Member);
        Selection[] control = await Take(ExperimentNames.Control, ControlMember(datasets, choice.Member));
        int start = abrupt.Select(one => one.Files[0].Span.Start).DefaultIfEmpty().Min();
        lacks.AddRange(abrupt.Select(one => one.Lack(new(start, start + ModelOffer.NeededMonths))).OfType<string>());
        lacks.AddRange(ControlLacks(control));

        // Some runs begin in December, and their first whole year after it.
        int firstWholeYear = (start + Months.InYear - 1) / Months.InYear;
        Months fitted = new(start, Months.OfYears(firstWholeYear, Math.Max(query.Years, Protocol.Abrupt.Span.Last)).End);
        return lacks.Count > 0 ? new(model, choice.Member, lacks) : new(model, choice.Member, [])
        {
            Abrupt = [.. abrupt.Select(one => one.Within(fitted))],
            Control = control,
            DatesItsBranch = query.Project != EsgfProject.Cmip5,
        };
    }

    private async Task<Selection> FilesOf(EsgfDataset dataset, CancellationToken cancellation) =>
        listed.GetValueOrDefault(dataset) ?? (listed[dataset] = new(
            dataset, [.. (await index.Files(dataset, cancellation)).OrderBy(file => file.Span.Start)
                .ThenBy(file => file.Name, StringComparer.Ordinal)]));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
