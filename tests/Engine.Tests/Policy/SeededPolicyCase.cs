using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Tests.Policy;

/// <summary>A policy case drawn from the whole range that the solver is meant for. The tests and the benchmarks share it.</summary>
internal sealed record SeededPolicyCase(PolicyCase Case, string Description)
{
    public static SeededPolicyCase Of(int seed, bool withLimits)
    {
        // Neighbouring seeds give correlated first draws, so they are spread first.
        Random random = new((int)(seed * 2_654_435_761L % int.MaxValue));
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double Between(double low, double high) => double.Parse($"{double.Lerp(low, high, random.NextDouble()):G4}");

        string climate = OneOf("cdice", "cdice-2023", "cdice-hadgem2-es", "dice-2016r", "dice-2013r", "dice-2007");
        string economy = OneOf("annual", "dice-2016r", "dice-2013r", "dice-2007");
        PolicyRule policy = withLimits ? PolicyRule.Optimal : OneOf(PolicyRule.Optimal, PolicyRule.Optimal, PolicyRule.Baseline, PolicyRule.None);
        PolicySettings settings = new()
        {
            Damages = OneOf(Enum.GetValues<DamageFunction>()),
            NonCo2 = OneOf(NonCo2Forcing.Ramp, NonCo2Forcing.Ramp, NonCo2Forcing.ProportionalMarginal, NonCo2Forcing.ProportionalGiven),
            NegativeEmissions = OneOf<Permission?>(null, null, Permission.On, Permission.Off),
        };
        Dictionary<string, double> set = new()
        {
            ["ecs"] = Between(1.5, 6),
            ["timePreference"] = OneOf(0.001, Between(0.001, 0.01), Between(0.001, 0.05), Between(0.001, 0.05), Between(0.001, 0.05)),
            ["inequalityAversion"] = OneOf(1, Between(0.5, 3), Between(0.5, 3), Between(0.5, 3)),
        };
        if (withLimits)
        {
            (string, double)[] limits =
                [("maxTemperature", Between(1.5, 4)), ("maxConcentration", Between(420, 700)), ("maxCumulativeEmissions", Between(500, 6000))];
            foreach ((string name, double value) in (IEnumerable<(string, double)>)[OneOf(limits), OneOf(limits)])
            {
                set[name] = value;
            }
        }

        Overrides overrides = new(set);
        return new SeededPolicyCase(
            settings.CaseFor(Presets.Get(climate).With(overrides), EconomyCatalogue.All.Get(economy, "economy"), policy, overrides),
            $"seed {seed}: {climate}, {economy}, {policy}, {settings.Damages}, {settings.NonCo2}, {settings.NegativeEmissions}, {string.Join(' ', set.Select(pair => $"{pair.Key}={pair.Value}"))}");
    }

    /// <summary>It converged, or the case itself has no solution and the result says why.</summary>
    public static bool IsSettled(PolicyResult result) => result.Stop is ControlStop.Optimal or ControlStop.ImpossibleStart or ControlStop.LimitUnreachable;
}
