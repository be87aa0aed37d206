using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Attribution;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Changes;

/// <summary>A comparison for people: the opening of a recalibration's report, and the page that sets two runs side by side.</summary>
internal sealed class ChangeBlocks(RunComparison changes)
{
    private const double HalfACent = 0.005;
    private const int MostRowsUnfolded = 8;

    private readonly string before = $"Run {changes.Before}";
    private readonly string after = $"Run {changes.After}";

    public static Cell Standing(StoredCalibration? calibration) => calibration switch
    {
        null => "–",
        { Override: not null } => Cell.Badge(calibration.Accepted ? "accepted by hand" : "rejected by hand", calibration.Accepted ? Tone.Caution : Tone.Bad),
        _ => Wording.Decision(calibration.Accepted),
    };

    /// <summary>A recalibration's report, which opens with the move in a sentence and has the rest as its first section.</summary>
    /// <param name="computed">Those of the run's calibrations that were not reused.</param>
    public Document Into(Document report, IReadOnlyList<string> computed, int calibrations)
    {
        string title = changes.Before is null ? "What changed" : $"What changed since run {changes.Before}";
        Section section = new(
            title,
            [
                .. changes.Before is null ? [new Paragraph(InShort()), .. Data()] : All(),
                new Paragraph($"Computed anew: {(computed.Count == 0 ? "none" : string.Join(", ", computed))}. "
                    + $"Reused, because their inputs have not changed: {calibrations - computed.Count} of {calibrations}."),
            ]);
        return report with
        {
            Opening = [new Notice(title, Tone.Plain, [InShort()]), .. report.Opening ?? report.Summary],
            Sections = [section, .. report.Sections],
        };
    }

    private string InShort()
    {
        if (changes.Calibrations is not [{ Before: StoredCalibration old, After: StoredCalibration now }, ..])
        {
            return "This is the first calibration, so there is none to compare it with.";
        }

        Headline move = Movement(old, now);
        return $"{move.Verdict}: the classic figure goes {move.Figure} {move.Unit}. {Inputs(changes.Data, changes.Settings.Count)}";
    }

    /// <summary>How the data and the settings differ, in short.</summary>
    public static string Inputs(IReadOnlyList<FileChange> files, int settings) =>
        (files.Count == 0 ? "The data are the same." : $"Files: {FileCounts(files)}.")
        + (settings == 0 ? "" : $" Settings that differ: {settings}.");

    private static string FileCounts(IEnumerable<FileChange> files) =>
        string.Join(", ", files.CountBy(file => file.Change).Select(count => $"{count.Value} {Json.NameOf(count.Key)}"));

    public IEnumerable<Block> All() => changes.Calibrations is [{ Before: StoredCalibration old, After: StoredCalibration now }, ..]
        ? [Movement(old, now), Cautions(), .. Data(), .. Settings(), Verdicts(old, now), .. Causes(old), .. Parameters(old, now), .. Others()]
        : [new Paragraph("Only data and settings are compared, because the two runs do not both hold calibrations."), .. Data(), .. Settings()];

    private static Block[] FoldedIfLong(Table table, int rows, string title) => rows > MostRowsUnfolded
        ? [new Details(title, [table])]
        : [table with { Title = title }];

    private static Cell Difference(double? old, double? now) =>
        old is double from && now is double to && from != to && from != 0
            ? Cell.Number(100 * (to - from) / Math.Abs(from), "+0.0' %';-0.0' %';0.0' %'")
            : Cell.Number(null);

    private static Headline Movement(StoredCalibration old, StoredCalibration now)
    {
        static string Figure(StoredCalibration one) => one.Scc is double scc ? $"{scc:F2}" : "none";

        string verdict = (old.Scc, now.Scc) switch
        {
            (double from, double to) when from == to => "The SCC is unchanged",
            (double from, double to) => $"The SCC {(to > from ? "rose" : "fell")} by {Math.Abs(to - from):F2} ({Difference(from, to).Text})",
            _ => $"{(now.Scc is null ? now : old).Name} has no SCC",
        };
        string detail = now.SccDefinition ?? $"{now.Name} is {Standing(now).Text}. {string.Join(" ", now.Reasons)}";
        string unit = string.Join(" → ", new[] { old.SccUnit, now.SccUnit }.Where(one => one.Length > 0).Distinct());
        return new Headline(verdict, now.Accepted ? Tone.Plain : Tone.Bad, $"{Figure(old)} → {Figure(now)}", unit, detail);
    }

    private Notice Cautions()
    {
        IEnumerable<(string Run, StoredCalibration? One)> all = changes.Calibrations.SelectMany(pair => new[] { (before, pair.Before), (after, pair.After) });
        return Notice.Warnings(
        [
            .. all.Where(side => side.One?.Stale == true).Select(side => $"{side.Run} is built on data that have been withdrawn."),
            .. all.Where(side => side.One?.Override is not null).Select(side => $"{side.Run}, {side.One!.Name}, is {Standing(side.One).Text}: {side.One.Override}"),
        ]);
    }

    private Block[] Data()
    {
        Table table = new("", ["File", "Change"], changes.Data.Select(Cell[] (file) => [file.File, Json.NameOf(file.Change)]));
        return changes.Data.Count == 0
            ? [new Paragraph("The data are the same.")]
            : FoldedIfLong(table, changes.Data.Count, $"Data: {FileCounts(changes.Data)}");
    }

    private Block[] Settings() => changes.Settings.Count == 0
        ? []
        : [new Table("Settings that differ", ["Field", before, after], changes.Settings.Select(Cell[] (one) => [one.Field, one.Before ?? "not set", one.After ?? "not set"]))];

    private Block[] Causes(StoredCalibration old)
    {
        if (changes.Attribution is not SccAttribution attribution)
        {
            return [];
        }

        // The attribution prices both climates one way, so what the settings moved comes before it.
        Block[] bySettings = attribution.Before.Scc - old.Scc is double step && Math.Abs(step) >= HalfACent
            ? [new Paragraph($"The settings alone take it from {old.Scc:F2} to {attribution.Before.Scc:F2}. Any further change is the climate's.")]
            : [];
        return [new Heading("Why the SCC moved"), .. bySettings, .. AttributionBlocks.Of(attribution)];
    }

    private Table Verdicts(StoredCalibration old, StoredCalibration now)
    {
        string[] tests = [.. now.Verdicts.Keys.Intersect(old.Verdicts.Keys)];
        Cell[] Row(string run, StoredCalibration one) =>
            [
                run, one.Name, Standing(one), .. tests.Select(test => Wording.Badge(one.Verdicts[test])),
                Cell.Number(one.Scc, "F2"), one.SccYears,
            ];

        return new Table(
            "Verdicts", ["", "Calibration", "Decision", .. tests, "SCC", "Years"], [Row(before, old), Row(after, now)]);
    }

    private Block[] Parameters(StoredCalibration old, StoredCalibration now)
    {
        ILookup<bool, (string Name, double? From, double? To)> byChange = now.Parameters.Concat(old.Parameters).DistinctBy(parameter => parameter.Name)
            .Select(parameter => (Name: Wording.WithUnit(parameter.Name, parameter.Unit), From: old.ValueOf(parameter.Name), To: now.ValueOf(parameter.Name)))
            .Prepend((Name: "ECS (K)", From: old.Ecs, To: now.Ecs)).ToLookup(row => row.From != row.To);
        Table table = new(
            "Parameters that moved",
            ["Parameter", before, after, "Change"],
            byChange[true].Select(Cell[] (row) => [row.Name, Cell.Number(row.From), Cell.Number(row.To), Difference(row.From, row.To)]))
        {
            Note = byChange[false].Any() ? $"The same in both: {string.Join("; ", byChange[false].Select(row => $"{row.Name} {Cell.Number(row.To).Text}"))}." : null,
        };
        return !byChange[true].Any() ? [new Paragraph($"No parameter moved. {table.Note}")]
            : changes.Attribution is { Contributions.Count: > 0 } ? [new Details("Each parameter, side by side", [table])]
            : [table];
    }

    private Block[] Others()
    {
        CalibrationPair[] moved = [.. changes.Calibrations.Skip(1).Where(pair =>
            (pair.Before?.Accepted, pair.Before?.Scc, pair.Before?.Ecs) != (pair.After?.Accepted, pair.After?.Scc, pair.After?.Ecs))];
        Table table = new(
            "",
            ["Calibration", before, after, "SCC before", "SCC after", "Change", "Years"],
            moved.Select(Cell[] (pair) =>
            [
                (pair.After ?? pair.Before)!.Name, Standing(pair.Before), Standing(pair.After),
                Cell.Number(pair.Before?.Scc, "F2"), Cell.Number(pair.After?.Scc, "F2"), Difference(pair.Before?.Scc, pair.After?.Scc),
                string.Join(
                    " → ",
                    new[] { pair.Before?.SccYears, pair.After?.SccYears }.Where(years => !string.IsNullOrEmpty(years))
                        .Distinct()),
            ]));
        return moved.Length == 0 ? [] : FoldedIfLong(table, moved.Length, $"Other calibrations that differ: {moved.Length} of {changes.Calibrations.Count - 1}");
    }
}
