using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// KNMI's Climate Explorer. The header of an ensemble mean names its first member, so only the file's name can be
/// trusted.
/// </summary>
internal static partial class ClimateExplorer
{
    public static RunLabel? LabelOf(PathLabels path) =>
        Name().Match(path.Stem) is { Success: true } name
            ? new(name.Groups["model"].Value, Member: name.Groups["member"].Value)
            : null;

    [GeneratedRegex(@"^global_[a-z]+_Amon_(?<model>[^_]+)_[^_]+_(?<member>[0-9]{3}|ave)$")]
    private static partial Regex Name();
}
