namespace Calibrate.Worker.Reports.Model;

/// <summary>A report before it is HTML or terminal output. All of its text is plain text, which each renderer escapes.</summary>
/// <param name="Summary">All that the terminal shows of a run, and the page's opening unless it has its own.</param>
internal sealed record Document(string Title, IReadOnlyList<Block> Summary, IReadOnlyList<Section> Sections)
{
    /// <summary>An opening that can be forwarded alone. The sections are then evidence, and are folded.</summary>
    public IReadOnlyList<Block>? Opening { get; init; }
}

internal sealed record Section(string Title, IReadOnlyList<Block> Blocks);

internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>The answer, set large.</summary>
internal sealed record Headline(string Verdict, Tone Tone, string Figure, string Unit, string Definition) : Block;

/// <summary>Lines that must not be missed. With no lines, nothing is shown.</summary>
internal sealed record Notice(string Title, Tone Tone, IReadOnlyList<string> Lines) : Block
{
    public static Notice Warnings(IEnumerable<string> lines) => new("Warnings", Tone.Caution, [.. lines.Distinct()]);
}

/// <summary>Folded on screen, open in print.</summary>
internal sealed record Details(string Title, IReadOnlyList<Block> Blocks) : Block
{
    /// <summary>The name of what it is about. Wherever a table or a notice gives that name, it links here.</summary>
    public string? Subject { get; init; }
}

/// <summary>Charts side by side.</summary>
internal sealed record Charts(IReadOnlyList<Chart> Items) : Block;

internal enum Tone
{
    Plain,
    Good,
    Caution,
    Bad,
}
