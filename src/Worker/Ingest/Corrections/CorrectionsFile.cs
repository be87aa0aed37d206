using System.Text.RegularExpressions;
using Calibrate.Engine;

namespace Calibrate.Worker.Ingest.Corrections;

/// <summary>
/// Parses corrections. A line that cannot be understood stops the load, since the data would be read without it.
/// </summary>
internal static partial class CorrectionsFile
{
    public const string Reversed = "reversed";
    public const string Ignored = "ignored";
    public const string Year = "year";
    public const string Anomalies = "anomalies";
    public const string Instants = "instants";

    private const int CurrentVersion = 1;
    private const int LongestLine = 500;
    private const int MostLines = 5000;

    private static readonly CorrectionKey[] OfVariables =
        [CorrectionKey.Unit, CorrectionKey.Sign, CorrectionKey.Missing, CorrectionKey.Values];

    /// <summary>Editors that hide extensions add a second one, and several files need several names.</summary>
    public static bool IsNamed(string path) => Name().IsMatch(Path.GetFileName(path));

    public static Correction[] Parse(string text, SourceFile source)
    {
        List<Correction> corrections = [];
        foreach ((int index, string raw) in text.Split('\n').Index())
        {
            string line = Comment().Replace(raw, "").Trim().Trim('`', '"').Trim();
            string place = $"{source.Name}, line {index + 1}";
            if (VersionLine().Match(line) is { Success: true } version)
            {
                RequireKnown(version.Groups[1].Value, place);
            }
            else if (line.Length > 0)
            {
                corrections.Add(corrections.Count < MostLines
                    ? Checked(Parsed(line, place)) with { Source = source }
                    : throw new InputException(source.Name, $"has more than the {MostLines:N0} corrections allowed."));
            }
        }

        return [.. corrections];
    }

    private static void RequireKnown(string version, string place)
    {
        if (version != $"{CurrentVersion}")
        {
            throw new InputException(
                place, $"version {version} is not one that this program reads. Allowed: {CurrentVersion}.");
        }
    }

    private static Correction Parsed(string line, string place)
    {
        if (line.Length > LongestLine || Line().Match(line) is not { Success: true } match)
        {
            throw new InputException(place, $"{BadFileException.Quote(line)} is not a correction. Allowed: 'file NAME: KEY = VALUE' or "
                + "'run MODEL EXPERIMENT: KEY = VALUE', with the keys "
                + $"{string.Join(", ", Enum.GetValues<CorrectionKey>().Select(Correction.Spelling))}.");
        }

        string Part(string name) => match.Groups[name].Value.Trim().Trim('"', '\'', '“', '”');
        CorrectionKey key = Enum.Parse<CorrectionKey>(Variables.Key(Part("key")), ignoreCase: true);
        return new(
            Variables.Key(Part("scope")) == "file", Part("selector"), key, Part("subject"),
            Part("value"))
        { Place = place };
    }

    private static Correction Checked(Correction line)
    {
        bool needsSubject = line.Key is CorrectionKey.Column or CorrectionKey.Sign;
        if (line.Key == CorrectionKey.Column && !line.IsOfFile)
        {
            throw new InputException(line.Place, "a column belongs to a file. Begin the line with 'file NAME:'.");
        }

        if (line.Subject.Length == 0 ? needsSubject : !needsSubject && !OfVariables.Contains(line.Key))
        {
            throw new InputException(
                line.Place,
                $"'{Correction.Spelling(line.Key)}' takes {(needsSubject ? "a name" : "nothing")} before the '='.");
        }

        if (OfVariables.Contains(line.Key) && line.Subject.Length > 0 && Variables.Recognise(line.Subject) is null)
        {
            throw InputException.Unknown(line.Place, line.Subject, Variables.Names);
        }

        return Allowed(line) is { } allowed
            ? throw new InputException(line.Place, $"{BadFileException.Quote(line.Value)} will not do. Allowed: {allowed}.")
            : line;
    }

    /// <summary>Null if the value is one of them.</summary>
    private static string? Allowed(Correction line)
    {
        string? OneOf(params string[] choices) =>
            choices.Contains(Variables.Key(line.Value)) ? null : string.Join(", ", choices);
        return line.Key switch
        {
            CorrectionKey.Column when Variables.Recognise(line.Value) is null && OneOf(Year, Ignored) is not null =>
                string.Join(", ", [.. Variables.Names, "fossil", "land-use", Year, Ignored]),
            CorrectionKey.Unit when !Variables.IsUnitOf(line.Value, Variables.Recognise(line.Subject)) =>
                "a unit of that variable, such as K, degC, W/m2, ppm or GtCO2/yr",
            CorrectionKey.Sign => OneOf(Reversed),
            CorrectionKey.Values => OneOf(Anomalies, "absolute", Instants),
            CorrectionKey.Era => OneOf("cmip5", "cmip6", "cmip7"),
            CorrectionKey.Missing when !double.TryParse(line.Value, System.Globalization.NumberStyles.Float, null, out _) =>
                "the number that marks a missing value",
            CorrectionKey.FirstYear or CorrectionKey.BranchYear when !int.TryParse(line.Value, out int year)
                || Math.Abs((long)year) >= Limits.Year =>
                "a whole year",
            _ => null,
        };
    }

    [GeneratedRegex(@"(^|[-_. ])corrections(\.txt){1,2}$", RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    [GeneratedRegex(@"(^|\s)#.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^version\s*[=:]\s*(\S{1,20})$", RegexOptions.IgnoreCase)]
    private static partial Regex VersionLine();

    [GeneratedRegex(
        @"^(?<scope>file|run)\s+(?<selector>.+?)\s*:\s*(?<key>column|unit|sign|missing|values|model|experiment|member|era|(first|branch)[\s_-]*year)"
        + @"(?<subject>\s.*)?=\s*(?<value>[^=\s][^=]*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Line();
}
