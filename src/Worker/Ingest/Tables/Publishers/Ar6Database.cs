using System.Text.RegularExpressions;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// The AR6 scenario database, which repeats a model's emissions after each stage of processing, under a prefix.
/// </summary>
internal static partial class Ar6Database
{
    // A model's own figures come first, then the most complete.
    private static readonly string[] Stages = ["", "infilled", "nativewithinfilled", "harmonized"];

    /// <summary>The name as other IAMC files have it.</summary>
    public static string Plain(string name) => Prefix().Replace(name, "");

    /// <summary>Only the first stage that a run has is read, so that no tonne counts twice.</summary>
    public static int StageOf(string name) => Array.IndexOf(Stages, Variables.Key(Prefix().Match(name).Groups[1].Value));

    [GeneratedRegex(@"^AR6 climate diagnostics\|(Infilled|Native-with-Infilled|Harmonized)\|", RegexOptions.IgnoreCase)]
    private static partial Regex Prefix();
}
