using System.Text.RegularExpressions;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>What a file's name and folders say of its run and variable. The nearest name wins.</summary>
internal sealed partial class PathLabels
{
    /// <summary>CMIP5's layout puts the model eight folders above the file.</summary>
    private const int FoldersRead = 8;

    private readonly string[] names;

    public PathLabels(string path)
    {
        string[] folders = (Path.GetDirectoryName(path) ?? "").Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        names =
        [
            LongRunMip().Replace(Path.GetFileNameWithoutExtension(path), "$1_$2"),
            .. Enumerable.Reverse(folders).Take(FoldersRead),
        ];
    }

    public string Stem => names[0];

    public RunLabel ModelRunLabel =>
        names.Select(LabelIn).Aggregate((nearer, further) => nearer.Or(further)).Or(new(Stem, ExperimentNames.Unknown));

    /// <summary>A scenario needs a name and no model.</summary>
    public RunLabel ScenarioLabel => Experiments.FirstOrDefault() is { } scenario ? LabelIn(Stem).Or(new(Experiment: scenario)) : new(Experiment: Stem);

    /// <summary>The archive's version folder, if the file lies in or just below one.</summary>
    public string Version => names.Skip(1).Take(2).FirstOrDefault(name => VersionFolder().IsMatch(name), "");

    public IEnumerable<string> Experiments => names.Select(ExperimentNames.FindIn).Where(name => name.Length > 0);

    public static RunLabel LabelIn(string name) => new(ModelIn(name), ExperimentNames.FindIn(name), Member().Match(name).Value.ToLowerInvariant());

    /// <summary>The variable that a name holds, if it holds exactly one.</summary>
    public static string? VariableIn(string name) =>
        Words(name).Where(word => word.Length > 1).Select(word => Variables.Recognise(word)).OfType<string>().Distinct().ToArray() switch
        {
            [var only] => only,
            [Variables.Concentration, Variables.Emissions] or [Variables.Emissions, Variables.Concentration] => Variables.Emissions,
            _ => null,
        };

    private static string ModelIn(string name) => string.Join('_', Words(Member().Replace(name, "_"))
        .Where(word => !Filler().IsMatch(word) && (word.Length == 1 || Variables.Recognise(word) is null)));

    private static IEnumerable<string> Words(string name) =>
        ExperimentNames.RemoveFrom(name).Split('_', ' ').Select(word => word.Trim('-', '.')).Where(word => word.Length > 0);

    /// <summary>LongRunMIP's files are named variable_frequency_model_experiment_length.</summary>
    [GeneratedRegex(@"^([A-Za-z]+)_(?:ann|mon)_(.+)_[0-9]{2,5}$")]
    private static partial Regex LongRunMip();

    [GeneratedRegex(@"^v\d{8}$")]
    private static partial Regex VersionFolder();

    [GeneratedRegex(@"(?<![a-z0-9])r\d+i\d+p\d+(f\d+)?", RegexOptions.IgnoreCase)]
    private static partial Regex Member();

    [GeneratedRegex(
        @"^(anomal(y|ies)|global|globalmean|mean|fldmean|yearmean|annual|monthly|timeseries|am|mm|mon|yr|day|atmos|Amon|Ayr|fx|g[nrm]\d?"
        + @"|latest|v\d{8}|\d{4,8}-\d{4,8}|part\d+)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Filler();
}
