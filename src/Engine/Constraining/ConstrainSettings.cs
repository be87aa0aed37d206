namespace Calibrate.Engine.Constraining;

internal sealed record ConstrainSettings
{
    [Setting("Climates to draw from the prior", Minimum = 1000, Maximum = 20_000_000)]
    public int Draws { get; init; } = 100_000;

    [Setting("Seed of the draws", Minimum = 0, Maximum = int.MaxValue)]
    public int Seed { get; init; } = 1;

    [Setting("Your own target for warming, energy, aerosol, ecs or tcr, as P5,P50,P95; or none to leave it out",
        Unset = "the built-in targets")]
    public IReadOnlyDictionary<string, string> Target { get; init; } = new Dictionary<string, string>();

    [Setting("Use no observation after this year, for a hindcast",
        Minimum = 1990, Maximum = 2100, Unset = "the last that the history has")]
    public int? LastYear { get; init; }

    [Setting("Temperature emulator", Catalogue = typeof(ConstrainedEmulators))]
    public string Model { get; init; } = "three-layer";

    [Setting("Equally likely climates to keep", Minimum = 100, Maximum = 10_000)]
    public int Members { get; init; } = 2000;

    public bool IsUsual() => Target.Count == 0 && this == new ConstrainSettings { Target = Target };
}

internal static class ConstrainedEmulators
{
    public static IEnumerable<string> Names => ModelFit.Emulators.Names;
}
