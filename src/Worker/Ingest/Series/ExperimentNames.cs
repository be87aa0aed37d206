using System.Text.RegularExpressions;
using Calibrate.Engine.Benchmarks;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Gives each experiment one spelling, and finds experiments in file and folder names.</summary>
internal static partial class ExperimentNames
{
    public const string Control = "piControl";
    public const string Historical = "historical";
    public const string EmissionsControl = "esm-piControl";
    public const string EmissionsHistorical = "esm-hist";
    public const string Observed = "observed";
    public const string Unknown = "unknown";

    public static string Canonical(string name) => Variables.Key(name) switch
    {
        "abrupt4xco2" or "abrupt4x" or "4xco2" => Experiments.Abrupt4xCo2,
        "abrupt2xco2" or "abrupt2x" or "2xco2" => Experiments.Abrupt2xCo2,
        "abrupt0p5xco2" or "abrupt05xco2" or "abrupt0p5x" or "abrupt05x" => Experiments.AbruptHalfCo2,
        "esmflat10" or "flat10" => Experiments.Flat10,
        "esmflat10zec" or "flat10zec" => Experiments.Flat10Zec,
        "esmflat10cdr" or "flat10cdr" => Experiments.Flat10Cdr,
        "esmpicontrol" or "esmcontrol" => EmissionsControl,
        "esmhist" or "esmhistorical" => EmissionsHistorical,
        "1pctco2" or "1pct" => Experiments.OnePercentCo2,
        "picontrol" or "control" => Control,
        "historical" or "history" or "hist" => Historical,
        "observed" or "observations" or "obs" => Observed,
        "pulse" => Experiments.Pulse,
        "rcp3pd" => "rcp26",
        "rcp6" => "rcp60",
        var key when Pathway().IsMatch(key) => key,
        _ => name.Trim(),
    };

    /// <summary>The experiment that a text names, or empty. In "historical_rcp85" it is the scenario.</summary>
    public static string FindIn(string text) =>
        Mention().Matches(text).Select(match => Canonical(match.Value)).OrderBy(name => name == Historical).FirstOrDefault("");

    public static string RemoveFrom(string text) => Mention().Replace(text, "_");

    /// <summary>Idealised runs count years from their start, whatever their time axis says.</summary>
    public static bool IsIdealised(string name) =>
        name.StartsWith("abrupt", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("1pct", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith(Experiments.Flat10, StringComparison.OrdinalIgnoreCase);

    public static bool IsControl(string name) => name is Control or EmissionsControl;

    /// <summary>As the file states it, else as the CMIP protocols do.</summary>
    public static string ParentOf(string name, RunOrigin origin)
    {
        bool isByEmissions = name.StartsWith("esm", StringComparison.OrdinalIgnoreCase);
        return name switch
        {
            _ when origin.ParentExperiment.Length > 0 => origin.ParentExperiment,
            Experiments.Flat10Zec or Experiments.Flat10Cdr => Experiments.Flat10,
            _ when !ContinuesHistory(name) => isByEmissions ? EmissionsControl : Control,
            _ when name.EndsWith("-ext", StringComparison.Ordinal) => name[..^"-ext".Length],
            _ => isByEmissions ? EmissionsHistorical : Historical,
        };
    }

    public static bool ContinuesHistory(string name) =>
        !IsIdealised(name) && name is not (Control or Observed or Unknown or Experiments.Pulse)
        && !name.Contains("hist", StringComparison.OrdinalIgnoreCase) && !name.Contains("control", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(rcp\d\d|ssp\d\d\d)$")]
    private static partial Regex Pathway();

    [GeneratedRegex(
        @"(?<![a-z0-9])(esm-)?(abrupt[-_ ]?[0-9p.]+x([-_ ]?co2)?|[24]xco2|1pct([-_ ]?co2|[24]x)?|(pi)?control|historical|observed"
        + @"|(?<=esm-)hist|flat10(-zec)?|scen7-(hl|ml|ln|vl|h|m|l)"
        + @"|rcp[-_ ]?(3-?pd|\d(\.?\d)?)|ssp[-_ ]?\d[-_ ]?\d\.?\d)(-(bgc|rad|cdr|over|lowntcf|4xext|ext|spinup))?(?![a-z0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Mention();
}
