using Calibrate.Engine.SocialCost;

namespace Calibrate.Worker.Runs.SocialCost;

/// <summary>The result.json of a social-cost run. All money is in US dollars of <see cref="PriceYear"/>.</summary>
internal sealed record SocialCostResult : RunResult
{
    public const string BuiltInPath = "SSP2-4.5";

    public required string Climate { get; init; }

    /// <summary>More than one for an ensemble.</summary>
    public required int Members { get; init; }

    /// <summary>Whether the four tests accept the climate. They do not gate an ensemble.</summary>
    public required bool Accepted { get; init; }

    public required int PriceYear { get; init; }

    public required Discounting Discounting { get; init; }

    public required string Damages { get; init; }

    /// <summary>The built-in path's name, or that of the user's file or folder.</summary>
    public required string Socioeconomics { get; init; }

    public required int Paths { get; init; }

    public required int Trials { get; init; }

    public required int TrialsWithCancelledRemovals { get; init; }

    /// <summary>By gas, then year, then rate.</summary>
    public required IReadOnlyList<SocialCostValue> Values { get; init; }

    /// <summary>One for each rate, if the user gave emissions.</summary>
    public required IReadOnlyList<PresentValue> PresentValues { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required Provenance Provenance { get; init; }
}
