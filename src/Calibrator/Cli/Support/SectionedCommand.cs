using System.CommandLine;
using Calibrate.Worker.Runs;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>A command that knows which of its options fill in which section of a run specification.</summary>
internal sealed class SectionedCommand(string name, string description) : Command(name, description)
{
    public Dictionary<Option, (string Heading, string Path)> Sections { get; } = [];

    /// <summary>The heading that help lists an option under; null for one of the usual ones.</summary>
    public string? HeadingOf(Option option)
    {
        IRunKind kind = RunKinds.All.Find(Name) ?? RunKinds.All.Get(new RunSpecification().Kind, "kind");
        return Sections.TryGetValue(option, out (string Heading, string Path) section)
            && !kind.Essentials.Contains(section.Path)
            ? section.Heading
            : null;
    }
}
