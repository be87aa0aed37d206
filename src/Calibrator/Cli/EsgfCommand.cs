using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Calibrator.Dashboard;
using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Sources.Esgf;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Cli;

internal sealed class EsgfCommand(Terminal terminal)
{
    private const int MostYears = 10_000;

    private readonly Option<string> index =
        Text("--index", "URL", "The index: STAC for CMIP7, the bridge for CMIP5 and CMIP6. There is no default");
    private readonly Option<string> project = Text("--project", "NAME", "CMIP5, CMIP6 or CMIP7 (default: CMIP7)");
    private readonly Option<string> years =
        Text("--years", "N", "Years of abrupt-4xCO2 to take where a model has them (default: 150, the least)");
    private readonly Option<string> folder =
        Text("--out", "DIR", "Folder to fill or bring up to date, which then goes to --data as it is");
    private readonly Option<string> cap =
        Text("--max-gigabytes", "GB", $"The most that the files may take up (default: {EsgfSubscription.UsualGigabytes})");
    private readonly Option<string[]> models =
        Several("--models", "NAME", "Only these, spelt as the index does (default: all)");
    private readonly Option<string[]> accept =
        Several("--accept", "SHA256=REASON", "Use a download in quarantine although the index gives another checksum");

    public static Command Create(Terminal terminal) => new EsgfCommand(terminal).Build();

    private static Option<string> Text(string flag, string valueName, string help) =>
        new(flag) { HelpName = valueName, Description = help };

    private static Option<string[]> Several(string flag, string valueName, string help) =>
        new(flag) { HelpName = valueName, Description = help, AllowMultipleArgumentsPerToken = true };

    private static string Summary(SearchResult search) =>
        $"{search.Offers.Count(offer => offer.IsComplete)} of {search.Offers.Count} models are complete, "
        + $"and take up to {Show.Size(search.Offers.Sum(offer => offer.Bytes))}";

    private Command Build()
    {
        Command search = new("search", "List the models that are complete, their size, and what the others lack");
        Command fetch = new("fetch", "Download and verify the complete models");
        Array.ForEach<Option>([index, project, models, years], search.Add);
        Array.ForEach<Option>([index, project, models, years, folder, cap, accept], fetch.Add);
        return new("esgf", "Find and fetch abrupt-4xCO2 and control runs on ESGF")
        {
            search.Answering(terminal, Search),
            fetch.Answering(terminal, Fetch),
        };
    }

    private EsgfQuery Query(ParseResult parsed)
    {
        int least = Protocol.Abrupt.Span.Last;
        int count = SettingsReader.Typed<int>(parsed.GetValue(years), years.Name) ?? least;
        EsgfProject chosen = SettingsReader.Typed<EsgfProject>(parsed.GetValue(project), project.Name) ?? EsgfProject.Cmip7;
        return count < least || count > MostYears
            ? throw new InputException(years.Name, $"{count} is out of range. Allowed: {least} to {MostYears}.")
            : new(chosen, parsed.GetValue(models) ?? [], count);
    }

    private async Task<Answer> Search(ParseResult parsed, CancellationToken cancellation)
    {
        using EsgfClient client = new(EsgfClient.IndexAddress(parsed.GetValue(index), index.Name));
        SearchResult search = await new EsgfSearch(client, Query(parsed)).Run([], cancellation);
        var found = search.Offers.Select(offer => new
        {
            offer.Model,
            offer.Member,
            Complete = offer.IsComplete,
            offer.Lacks,
            offer.Bytes,
            Datasets = offer.Abrupt.Concat(offer.Control).Select(one => one.Dataset.Id).Distinct(),
        });
        IEnumerable<Cell[]> rows = search.Offers.Select(Cell[] (offer) =>
            [offer.Model, offer.Member, offer.IsComplete ? Show.Size(offer.Bytes) : "", string.Join("; ", offer.Lacks)]);
        return new(
            new { Models = found, Bytes = search.Offers.Sum(offer => offer.Bytes), search.Warnings },
            () => [new Table(Summary(search), ["Model", "Member", "Size", "Lacks"], rows), Notice.Warnings(search.Warnings)]);
    }

    private async Task<Answer> Fetch(ParseResult parsed, CancellationToken cancellation)
    {
        using EsgfClient client = new(EsgfClient.IndexAddress(parsed.GetValue(index), index.Name));
        (EsgfQuery query, Dictionary<string, string> accepted) = (Query(parsed), Accepted(parsed));
        double gigabytes = SettingsReader.Typed<double>(parsed.GetValue(cap), cap.Name) ?? EsgfSubscription.UsualGigabytes;
        string path = parsed.GetValue(folder)
            ?? throw new InputException(folder.Name, "is missing. Name a folder for the files.");
        OutputFolder.Prepare(path);
        using EsgfFolder target = new(path, query.Project);

        SearchResult search = await new EsgfSearch(client, query).Run(target.Manifest.Models, cancellation);
        List<ModelReport> reports = [.. EsgfFetch.Retract(target, search)];
        reports.ForEach(report => terminal.Warn($"{report}"));
        terminal.Error.WriteLine($"{Summary(search)}.");

        // Stopping at the cap would leave an ensemble chosen by the alphabet.
        if (!(search.Offers.Sum(offer => offer.Bytes) <= gigabytes * EsgfFetch.BytesPerGigabyte))
        {
            throw new InputException(
                cap.Name, $"{gigabytes} GB is too little, so nothing was fetched. Raise it, or choose with {models.Name}.");
        }

        Downloader downloader = new(client, target, accepted);
        EsgfFetch fetch = new(target, downloader, gigabytes, doing => terminal.Progress(new RunProgress(doing)));
        reports.AddRange(await fetch.Run(search, cancellation));
        return Outcome(reports, target.Manifest, downloader.Received, [.. search.Warnings, .. downloader.Detours]);
    }

    private static Answer Outcome(List<ModelReport> reports, Manifest manifest, long downloadedBytes, string[] notes)
    {
        string[] warnings = [.. notes, .. manifest.Acceptances()];
        string[] missed =
        [
            .. reports.Where(one => one.Outcome is FetchOutcome.Failed or FetchOutcome.OverCap).Select(one => one.Model),
        ];
        Table table = new(
            $"Models in the folder: {manifest.Models.Count}. Downloaded: {Show.Size(downloadedBytes)}",
            ["Model", "Outcome", "Detail"],
            reports.Select(Cell[] (one) => [one.Model, Json.NameOf(one.Outcome), one.Detail]));
        var json = new { Models = reports, Files = manifest.InUse(), downloadedBytes, warnings };
        return new(json, () => [table, Notice.Warnings(warnings)])
        {
            Failure = (missed, manifest.Models) switch
            {
                ([_, ..], _) =>
                    $"Not fetched: {string.Join(", ", missed)}. The same command again carries on where this one stopped.",
                (_, []) => "No model is complete, so the folder holds no data.",
                _ => null,
            },
        };
    }

    private Dictionary<string, string> Accepted(ParseResult parsed)
    {
        Dictionary<string, string> accepted = [];
        foreach (string[] parts in (parsed.GetValue(accept) ?? []).Select(text => text.Split('=', 2)))
        {
            accepted[parts[0]] = parts.ElementAtOrDefault(1) ?? "";
        }

        EsgfFetch.RequireAcceptances(accepted, accept.Name);
        return accepted;
    }
}
