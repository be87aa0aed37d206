using System.Text.RegularExpressions;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Tests.Ingest;

namespace Calibrate.Worker.Tests.Checks;

/// <summary>After an ordinary mishap the SCC stays within 2 %, or the run is refused with that cause.</summary>
public class MishapTests(ITestOutputHelper output)
{
    private const int Seeds = 12;

    private static readonly Dictionary<string, Mishap> WithTrace = new()
    {
        ["flux upward"] = new("opposite sign", (run, _) => [run.Flux((value, _) => -value).AsTable()]),
        ["warming reversed"] = new("sign", (run, _) => [run.Warming((value, _) => -value).AsTable()]),
        ["raw flux beside its control"] = new("offset", (run, size) =>
        [
            run.Flux((value, _) => value + 2 * size).AsTable(),
            ("Toy_piControl.csv", ToyRun.Table("year,tas,rtnt", 1, [.. run.WarmingK.Select(_ => ToyRun.ControlK)], [.. run.WarmingK.Select(_ => 2 * size)])),
        ]),
        ["offset in a later piece"] = new(
            "leap",
            (run, size) => [run.Warming((value, index) => value + (index >= 30 + 90 * size ? 1.5 + size : 0)).AsTable()]),
        ["large offset"] = new("offset", (run, size) => [run.Warming((value, _) => value + 4 + 3 * size).AsTable()]),
        ["measured from year 1"] =
            new("first year", (run, _) => [run.Warming((value, _) => value - run.WarmingK[0]).AsTable()]),
        ["stale start"] = new(
            "stated start conflicts|first years are missing",
            (run, size) => run.AsCmip(1853 + (int)(40 * size), 0, ("branch_time_in_child", 0.0))),
        ["first file missing, start stated"] = new(
            "first years are missing",
            (run, size) => run.AsCmip(1850, 10 + (int)(40 * size), ("branch_time_in_child", 0.0))),
        ["first file missing"] = new("first years are missing", (run, size) => run.AsCmip(1850, 5 + (int)(45 * size))),
        ["daily maximum beside it"] = new("branding", (run, size) =>
        [
            .. run.AsCmip(),
            ("max.nc", ToyRun.Cmip("tas", "abrupt-4xCO2", 1850, run.WarmingK.Select(value => 292 + (1 + size) * value), ("branding_suffix", "tmaxavg-h2m-hxy-u"))),
        ]),
        ["land beside it"] = new("land", (run, size) =>
            [run.AsTable(), run.Warming((value, _) => (1.2 + size) * value).AsTable("Toy_abrupt-4xCO2_land.csv")]),
        ["another run under its label"] = new("both claim", (run, size) =>
            [run.AsTable(), run.Warming((value, _) => (1.1 + size) * value).AsTable("copy/Toy_abrupt-4xCO2.csv")]),
        ["Fahrenheit, stated"] = new("unit", (run, _) =>
            [("Toy_abrupt-4xCO2.csv", ToyRun.Table("year,tas anomaly (°F),rtnt", 1, run.Warming((value, _) => 1.8 * value).WarmingK, run.FluxWPerM2))]),
        ["Celsius labelled as kelvin"] = new("degC", (run, _) =>
            [("Toy_abrupt-4xCO2.csv", ToyRun.Table("year,tas (K),rtnt", 1, run.Warming((value, _) => 14 + value).WarmingK, run.FluxWPerM2))]),
        ["flux in another unit"] = new("unit", (run, _) => [run.Flux((value, _) => 0.3 * value).AsTable()]),
    };

    // Each of these turns one sound run into another, so only a control, a stated start or a stated unit could show it.
    private static readonly Dictionary<string, Mishap> WithoutTrace = new()
    {
        ["flux offset of up to 1 W/m², no control"] =
            new("offset", (run, size) => [run.Flux((value, _) => value + size).AsTable()]),
        ["warming offset of up to 1 K, no control"] =
            new("offset", (run, size) => [run.Warming((value, _) => value + size).AsTable()]),
        ["1 to 3 first years missing, start not stated"] =
            new("first years", (run, size) => run.AsCmip(1850, 1 + (int)(3 * size))),
        ["Fahrenheit, not stated"] = new("Fails|unit", (run, _) => [run.Warming((value, _) => 1.8 * value).AsTable()]),
    };

    public static TheoryData<string> Names => [.. WithTrace.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_mishap_that_leaves_a_trace_is_harmless_or_named(string name) => Assert.Empty(Neither(WithTrace[name]));

    [Fact]
    public void No_more_of_the_mishaps_without_a_trace_get_through_than_the_manual_says()
    {
        var counts = WithoutTrace.ToDictionary(mishap => mishap.Key, mishap => Neither(mishap.Value).Length);
        int all = Seeds * (WithTrace.Count + WithoutTrace.Count);
        output.WriteLine($"Neither harmless nor named: {counts.Values.Sum()} of {all}. {string.Join("; ", counts)}");

        // The figure that docs/checks.md gives.
        Assert.InRange(counts.Values.Sum(), 0, 20);
    }

    private static string[] Neither(Mishap mishap) =>
    [
        .. from seed in Enumerable.Range(1, Seeds)
           let run = ToyRun.Of(seed)
           let sound = Price([run.AsTable()])
           let right = sound.Scc ?? throw new InvalidOperationException($"The sound run {seed} is refused. {sound.Cause}")
           let found = Price(mishap.Files(run, new RandomStream(seed, 1).Uniform()))
           where !(Math.Abs((found.Scc ?? 0) / right - 1) <= 0.02 || (found.Scc is null && Regex.IsMatch(found.Cause, mishap.Cause)))
           select $"Seed {seed}: {found.Scc} for {right}. {found.Cause}",
    ];

    private static (double? Scc, string Cause) Price((string, object)[] files)
    {
        try
        {
            RunContext context = Fitted.Context(Given.Folder(files), """{ "tests": { "ensemble": "cmip6" } }""");
            ClimateModel climate =
                Assert.Single(HalfFits.OfTemperature(context, Presets.Get("cdice")).Calibrations).ToClimate();
            return context.Test(climate) is { Accepted: false } rejection
                ? (null, string.Join(' ', rejection.Reasons))
                : (PolicySolver.Solve(PolicyCase.Of(climate, EconomyCatalogue.For(climate, "dice-2016r"), PolicyRule.Optimal, Overrides.None), default).Scc, "");
        }
        catch (InputException refusal)
        {
            return (null, refusal.Cause);
        }
    }

    /// <param name="Cause">What a refusal must say.</param>
    /// <param name="Files">From the sound run and a size between 0 and 1.</param>
    private sealed record Mishap(string Cause, Func<ToyRun, double, (string, object)[]> Files);
}
