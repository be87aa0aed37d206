namespace Calibrate.Engine.Constraining;

/// <param name="Target">With the range that was aimed at.</param>
/// <param name="Prior">Of some thousands of draws, before the screen.</param>
/// <param name="Reached">Of each member.</param>
internal sealed record ConstrainedQuantity(Target Target, double[] Prior, double[] Reached);

/// <summary>An ensemble, and how far it can be trusted.</summary>
/// <param name="LastYear">Of the observations used.</param>
internal sealed record Constrained(
    ConstrainedEnsemble Ensemble, int LastYear, int Draws, int Survivors, double EffectiveSize, double LargestWeight,
    int DistinctMembers)
{
    public required IReadOnlyList<ConstrainedQuantity> Quantities { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
