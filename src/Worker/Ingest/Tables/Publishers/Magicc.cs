using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>The RCP files, in MAGICC's format. Their columns have exact names.</summary>
internal static partial class Magicc
{
    // The lines on contacts and notes name other RCPs than the file's own.
    public static Notes? Recognise(TableFront front) => front.Says("THISFILE_")
        ? new(new RunLabel("MAGICC", ExperimentNames.FindIn(RunLine().Match(front.Text).Value))) { Publisher = "MAGICC" }
        : null;

    [GeneratedRegex(@"^RUN:.*", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex RunLine();
}
