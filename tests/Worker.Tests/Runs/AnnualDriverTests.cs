using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Verification;

namespace Calibrate.Worker.Tests.Runs;

/// <summary>The reference values that need the annual RCP files, and the built-in tables that come from the same data.</summary>
public class AnnualDriverTests
{
    private static readonly Lazy<RunContext> Loaded =
        new(() => RunContext.Load(new RunSpecification { Data = [SharedData.PathOf("rcp"), SharedData.PathOf("cmip5")] }));

    [Fact]
    public void The_spin_up_of_cdice_is_the_published_2015_state()
    {
        var spinUp = SpinUp.To(851, Presets.Get("cdice"), Loaded.Value.Benchmarks.HistoricalEmissionsGtCPerYear);
        Assert.Equal(2004, spinUp.ModelYear);
        Near.AsPrinted("850.09, 764.95, 1799.12, 1.2778", spinUp.State[..4]);
    }

    [Theory]
    [InlineData("cdice", "1.79, 2.65, 3.22, 4.30", "2.09, 2.82, 3.35, 4.19", "7.5, 6.4, 6.4, 6.8")]
    [InlineData("dice-2016", "2.12, 2.82, 3.09, 3.96", "3.15, 3.82, 4.10, 4.86", "21.5, 20.2, 19.0, 17.3")]
    public void The_scenario_test_gives_the_recomputed_table(string preset, string byConcentrations, string byEmissions, string concentrationErrors)
    {
        IReadOnlyList<Judgement> judgements = Loaded.Value.Test(Presets.Get(preset)).Tests[3].Judgements;
        IEnumerable<double> Values(string quantity) => judgements.Where(one => one.Quantity.Contains(quantity)).Select(one => Math.Abs(one.Value));

        Near.AsPrinted(byConcentrations, Values("by concentrations"));
        Near.AsPrinted(byEmissions, Values("by emissions"));
        Near.AsPrinted(concentrationErrors, Values("concentration error"));
    }

    [Fact]
    public void The_built_in_tables_are_what_the_command_computes() => Assert.All(BenchmarkTables.From(Loaded.Value), table =>
    {
        using StreamReader embedded = new(BuiltIn.Open(table.Key));
        Assert.Equal(table.Value, embedded.ReadToEnd());
    });
}
