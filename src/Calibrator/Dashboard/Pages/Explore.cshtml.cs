using Calibrate.Calibrator.Api;
using Calibrate.Calibrator.Dashboard.Exploring;
using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Engine;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Price;
using Calibrate.Worker.Store;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace Calibrate.Calibrator.Dashboard.Pages;

/// <summary>The address holds the whole state: a case, and under ?pin= the query of a second.</summary>
internal sealed class ExploreModel(
    QuickPrices prices, PriceGate gate, CalibrationRegister register, StoredChoices choices, RunDesk desk) : FormPage
{
    public ExploredCase Case { get; private set; } = null!;

    public ExploredCase? Pinned { get; private set; }

    public IReadOnlyList<ExploredPrice> Prices { get; private set; } = [];

    public IReadOnlyList<ExploredPrice> PinnedPrices { get; private set; } = [];

    /// <summary>Why nothing at all was solved.</summary>
    public string? Obstacle { get; private set; }

    public IEnumerable<ExploredPrice> All => Prices.Concat(PinnedPrices);

    public bool HasSolution => Prices.Any(price => price.Failure is null);

    /// <summary>A case that takes too long here can still go through the queue.</summary>
    public bool CanBeStored => HasSolution || (Case.Specification is not null && Obstacle is not null);

    public string Address => AddressWith(Pinned);

    public Charts Paths => SolveBlocks.Overlay(All.Select(price => price.Drawn()).OfType<DrawnSolve>());

    public Notice Notes => new("Notes", Tone.Caution, [.. WarningsOf(Prices), .. WarningsOfPinnedAlone]);

    private IEnumerable<string> WarningsOfPinnedAlone =>
        WarningsOf(PinnedPrices).Except(WarningsOf(Prices)).Select(line => $"Pinned: {line}");

    public string AddressWith(ExploredCase? pinned) =>
        $"/explore?{Case.Query}{(pinned is null ? "" : $"&pin={Uri.EscapeDataString(pinned.Query)}")}";

    public async Task OnGetAsync()
    {
        ReadAddress();
        FormField? wrong = Case.Fields.FirstOrDefault(field => field.Error is not null);
        Obstacle = wrong is null ? null : $"{wrong.Label}: {wrong.Error}";
        try
        {
            (Prices, PinnedPrices) = await gate.Run(
                limit => (Solve(Case, isPinned: false, limit), Solve(Pinned, isPinned: true, limit)),
                HttpContext.RequestAborted);
        }
        catch (RefusedException refusal)
        {
            Obstacle = refusal.Message;
        }

        // An address that said "current" must go on meaning the calibration that it showed.
        Case.Climates.Values = Prices.Count > 0 ? [.. Prices.Select(price => price.Climate)] : Case.Climates.Values;
        Case.Sensitivity.InForce = Prices is [{ Ecs: double ecs }] ? $"{ecs:F2}" : "own";
    }

    public async Task<IActionResult> OnGetCsvAsync()
    {
        await OnGetAsync();
        if ((Obstacle ?? All.FirstOrDefault(price => price.Solve is null)?.Failure) is string cause)
        {
            throw new InputException("explore", cause);
        }

        Table paths = PriceBlocks.Csv(All.Select(price => (price.Label, price.Solve!)));
        return File(CsvTable.Render(paths), "text/csv", "explore.csv");
    }

    public async Task<IActionResult> OnPostAsync()
    {
        await OnGetAsync();
        return Attempt(
            () => Case.Specification is RunSpecification asked
                ? $"/runs/{desk.Submit(asked).Id}"
                : throw new InputException("explore", Obstacle!),
            () => { });
    }

    private static IEnumerable<string> WarningsOf(IEnumerable<ExploredPrice> some) =>
        some.SelectMany(price => price.Solve?.Warnings ?? []).Distinct();

    private void ReadAddress()
    {
        string usual = register.Current()?.Calibration.Climate ?? PriceKind.Usual[0];
        Case = new(Request.Query.ToDictionary(), usual, choices);
        Pinned = Request.Query["pin"] is [{ Length: > 0 } pin] ? new(QueryHelpers.ParseQuery(pin), usual, choices) : null;
    }

    private ExploredPrice[] Solve(ExploredCase? asked, bool isPinned, CancellationToken limit) =>
        asked?.Specification?.Climates is { } climates
            ? [.. climates.Select(climate => ExploredPrice.Of(climate, asked, isPinned, prices, limit))]
            : [];
}
