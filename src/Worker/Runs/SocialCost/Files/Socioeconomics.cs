using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>Socioeconomic paths, and where they came from.</summary>
internal sealed record Socioeconomics(
    string Name, IReadOnlyList<SocioeconomicPath> Paths, IReadOnlyList<SourceFile> Sources, IReadOnlyList<string> Warnings);
