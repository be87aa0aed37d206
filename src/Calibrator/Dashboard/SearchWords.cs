namespace Calibrate.Calibrator.Dashboard;

/// <summary>What was typed into a search box. A text matches if it holds every word, in any order and letter case.</summary>
internal sealed class SearchWords(string? query)
{
    private readonly string[] words = (query ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public bool IsEmpty => words.Length == 0;

    public bool AreIn(string text) => words.All(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
}
