namespace Calibrate.Worker.Runs;

/// <summary>File names made from users' names, safe on every system.</summary>
internal static class FileNames
{
    private const int LongestName = 100;

    /// <summary>One for each name, no two alike in any letter case.</summary>
    public static IEnumerable<string> Distinct(IEnumerable<string> names)
    {
        DistinctNames used = new(["", "con", "prn", "aux", "nul"], (name, copy) => $"{name}_{copy}");
        return [.. names.Select(name => used.Take(Safe(name)))];
    }

    private static string Safe(string name) =>
        string.Concat(name.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_')).Trim('.');
}
