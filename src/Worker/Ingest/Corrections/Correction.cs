using System.Text.RegularExpressions;

namespace Calibrate.Worker.Ingest.Corrections;

internal enum CorrectionKey
{
    Column,
    Unit,
    Sign,
    Missing,
    Values,
    Model,
    Experiment,
    Member,
    Era,
    FirstYear,
    BranchYear,
}

/// <summary>One line of a corrections file, such as "file a.csv: unit tas = degC".</summary>
/// <param name="Selector">A file's name, in which * stands for anything; or a model, with its experiment and member if
/// need be.</param>
/// <param name="Subject">The column or variable; empty for all.</param>
internal sealed record Correction(bool IsOfFile, string Selector, CorrectionKey Key, string Subject, string Value)
{
    public const string FileName = "corrections.txt";

    /// <summary>The file and line that it stands in.</summary>
    public string Place { get; init; } = "";

    public SourceFile? Source { get; init; }

    public static string Spelling(CorrectionKey key) => Json.NameOf(key).Replace('-', ' ');

    public static Correction ForFile(FoundFile file, CorrectionKey key, string subject, string value) =>
        new(IsOfFile: true, Path.GetFileName(file.Name), key, subject, value);

    public static Correction ForRun(object label, CorrectionKey key, string subject, object value) =>
        new(IsOfFile: false, $"{label}", key, subject, $"{value}");

    /// <summary>The words with which a message offers lines to copy.</summary>
    public static string Offer(params IEnumerable<Correction> lines) =>
        $"put this in {FileName} beside the data: {string.Join(" and ", lines.Select(line => $"`{line}`"))}";

    /// <summary>By the whole of its name, or by as many of its last parts as the selector has.</summary>
    public bool Selects(string path) => IsOfFile && Regex.IsMatch(
        path.Replace('\\', '/'),
        $"(^|/){Regex.Escape(Selector.Replace('\\', '/')).Replace(@"\*", ".*")}$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);

    public bool Selects(string model, string experiment, string member) =>
        !IsOfFile && new[] { model, model + experiment, model + experiment + member }.Select(Variables.Key)
            .Contains(Variables.Key(Selector));

    public bool Concerns(string variable) => Subject.Length == 0 || Variables.Recognise(Subject) is { } named
        && (variable == named || variable.StartsWith($"{named}|", StringComparison.Ordinal));

    public override string ToString() =>
        $"{(IsOfFile ? "file" : "run")} {Selector}: {$"{Spelling(Key)} {Subject}".TrimEnd()} = {Value}";
}
