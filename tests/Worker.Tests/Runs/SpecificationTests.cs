using System.Text;
using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Worker.Tests.Runs;

public class SpecificationTests
{
    [Theory]
    [InlineData("", "spec", "It is empty")]
    [InlineData("{\n\"carbon\": {", "spec", "line 2")]
    [InlineData("""{"name": "\ud800"}""", "spec", "half of a character")]
    [InlineData("""{"\ud800": 1}""", "spec", "half of a character")]
    [InlineData("[]", "spec", "one JSON object")]
    [InlineData("""{"carbn": {}}""", "carbn", "carbon, climates")]
    [InlineData("""{"carbon": {"yeers": 5}}""", "carbon.yeers", "years")]
    [InlineData("""{"carbon": {"years": 5}}""", "carbon.years", "from 20 to 1000")]
    [InlineData("""{"carbon": {"years": 250.5}}""", "carbon.years", "whole number")]
    [InlineData("""{"carbon": {"years": "250"}}""", "carbon.years", "whole number")]
    [InlineData("""{"carbon": null}""", "carbon", "an object")]
    [InlineData("""{"carbon": {}, "Carbon": {}}""", "carbon", "twice")]
    [InlineData("""{"economies": ["annual", "rice"]}""", "economies[1]", "dice-2016r")]
    [InlineData("""{"economies": []}""", "economies", "at least one")]
    [InlineData("""{"policies": [1]}""", "policies[0]", "optimal, baseline, none")]
    [InlineData("""{"set": {"ecs": 1e999}}""", "set.ecs", "a number")]
    [InlineData("""{"set": {"ecs": 40}}""", "ecs", "0.5 to 20 K")]
    [InlineData("""{"set": {"sensitivity": 3}}""", "set", "timePreference")]
    [InlineData("""{"climates": ["cdic"]}""", "climate", "cdice")]
    [InlineData("""{"priceAnyway": {"dice-2016": " "}}""", "priceAnyway.dice-2016", "reason")]
    [InlineData("""{"tests": {"concentrationPass": 0.5}}""", "tests.concentrationMarginal", "0.5")]
    [InlineData("""{"stochastic": {"damageShock": 0.1}}""", "stochastic", "set kind to stochastic")]
    [InlineData("""{"version": 2, "future": 1}""", "version", "Upgrade")]
    public void A_fault_names_its_field_and_what_is_allowed(string text, string field, string allowed)
    {
        InputException fault =
            Assert.Throws<InputException>(() => RunKinds.Prepare(RunContext.Load(RunSpecification.Parse(text, "spec"))));
        Assert.Equal(field, fault.Field);
        Assert.Contains(allowed, fault.Cause);
    }

    [Fact]
    public void A_file_saved_by_Notepad_with_comments_and_capitals_is_read_right()
    {
        using ScratchFolder folder = new();
        string text =
            "// mine\r\n{ \"NAME\": \"Zürich\", \"Policies\": [\"None\",], \"Carbon\": { \"Target\": \"magicc6\", \"Years\": 2.5e2 }, \"data\": [\"runs\"] }";
        var specification = RunSpecification.Load(folder.Write("spec.json", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]), new());

        Assert.Equal(("Zürich", "MAGICC6", 250), (specification.Name, specification.Carbon.Target, specification.Carbon.Years));
        Assert.Equal([PolicyRule.None], specification.Policies);
        Assert.Equal([folder.PathOf("runs")], specification.Data);
    }

    [Fact]
    public void The_specification_in_a_result_reads_back_the_same()
    {
        string written = JsonSerializer.Serialize(new RunSpecification(), Json.Compact);
        Assert.Equal(written, JsonSerializer.Serialize(RunSpecification.Parse(written, "spec"), Json.Compact));
    }

    [Fact]
    public void Every_kind_reads_only_fields_that_exist() => Assert.Empty(
        RunKinds.All.Entries.SelectMany(kind => kind.Fields).Except(SettingField.RootOf<RunSpecification>().Fields.Select(field => field.Name)));
}
