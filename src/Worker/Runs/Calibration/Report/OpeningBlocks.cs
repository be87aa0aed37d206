using Calibrate.Engine.Fitting;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>
/// The two printed pages that can be forwarded alone. Whatever grows with the data is cut short here, says that it
/// is, and stands whole in the first section.
/// </summary>
internal sealed class OpeningBlocks(CalibrationRunResult result)
{
    public const string InFull = "All verdicts and warnings";

    private const int MostRows = 5;
    private const int MostWarnings = 3;
    private const int LongestWarning = 320;
    private const int MostNames = 6;

    private readonly IReadOnlyList<CalibrationResult> all = result.Calibrations;
    private readonly SummaryBlocks summary = new(result);

    private FitResult Fit => all[0].TemperatureFit!;

    public Block[] All() =>
    [
        new Paragraph(
            "The social cost of carbon (SCC) is the damage that one more tonne of CO2 does, valued when it is emitted."),
        summary.Headline(),
        .. TodayBlocks.Range(result.Today),
        Warnings(),
        new Heading("Verdicts, and the classic SCC"),
        new Paragraph(Basis()),
        summary.Verdicts([.. all.Where(one => one.Role != CalibrationRole.Member).Take(MostRows)]),
        Rejections(),
        .. TodayBlocks.Bridge(result.Today),
        new Heading("The fit and the policy"),
        new Charts([FitBlocks.Overview(Fit, $"The fit: {all[0].Name} against its data"), .. PolicyBlocks.Overview(all[0])]),
        new Notice("Caveats", Tone.Plain, [.. Caveats()]),
    ];

    private static string Short(string text) => text.Length <= LongestWarning ? text : $"{text[..LongestWarning]}…";

    private Notice Warnings()
    {
        string[] warnings = summary.Warnings();
        string[] shown = [.. warnings.Take(MostWarnings).Select(Short)];
        return Notice.Warnings(
            shown.SequenceEqual(warnings) ? shown : [.. shown, $"“{InFull}” has all {warnings.Length} in full."]);
    }

    private string Basis()
    {
        CalibrationResult[] members = [.. all.Where(one => one.Role == CalibrationRole.Member)];
        double[] prices = [.. members.Select(one => one.Scc).OfType<double>()];
        string spread = prices.Length > 1 ? $", with classic SCCs from {prices.Min():F1} to {prices.Max():F1}" : "";
        int accepted = members.Count(one => one.Accepted);
        return $"{all[0].Name} is a {Fit.Emulator} emulator. What it was fitted to: {Fit.TargetKind}."
            + (members.Length == 0 ? "" : $" Fits to single runs: {accepted} of {members.Length} accepted{spread}.")
            + (all.Any(one => one.Role == CalibrationRole.Reference) ? " The other rows are for comparison." : "");
    }

    private Notice Rejections()
    {
        CalibrationResult[] rejected = [.. all.Where(one => !one.Accepted)];
        string names = string.Join(", ", rejected.Take(MostNames).Select(one => one.Name));
        string more = rejected.Length > MostNames ? $" and {rejected.Length - MostNames} more" : "";
        return new("Rejected", Tone.Bad, rejected switch
        {
            [] => [],
            [{ Reasons: [string first, ..] } only] =>
                [$"{only.Name}: {Short(first)}{(only.Reasons.Count > 1 ? $" “{InFull}” has the other reasons." : "")}"],
            _ => [$"{names}{more}. “{InFull}” has the reasons."],
        });
    }

    private IEnumerable<string> Caveats() =>
    [
        "Damages and discounting are choices, on which the SCC depends strongly. A range here is that of the climate alone.",
        .. new ObservationBlocks(result.AgainstObservations, all).Gap().Select(gap => gap.Text),
        .. result.Today.Constrained is null ? [] : (string[])[Wording.LowCarbonCycle],
    ];
}
