using System.Text;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;
using ClosedXML.Excel;

namespace Calibrate.Calibrator.Tests.Cli;

public class SocialCostCommandTests
{
    private const string Header = "year,population_million,gdp_billion_usd2005,co2_gtc,ch4_mt,n2o_mtn2\n";
    private const string Last = "2300,8300,3900000,0,120,4.6\n";

    private static readonly string[] Quick = ["social-cost", "cdice", "--gas", "co2", "--year", "2020", "--draws", "16"];

    [Fact]
    public async Task The_table_is_written_as_CSV_and_xlsx_with_EPAs_values_labelled()
    {
        using ScratchFolder folder = new();
        JsonElement result = await CommandResult.JsonOf(
            "social-cost", "cdice", "--year", "2020", "2026", "--rate", "0.02", "0.07", "--price-year", "2025", "--out",
            folder.Root);
        JsonElement first = result.At("values.0");
        Assert.Equal(["co2", "ch4", "n2o"], result.Items("values").Select(value => value.Text("gas")).Distinct());
        Near.Relative(162.3 * 1.22404, first.Number("usdPerTonne"), 0.03);
        Near.Relative(193 * 1.22404, first.Number("epa.headline"), 1e-5);
        Assert.Equal(JsonValueKind.Null, result.At("values.1.epa").ValueKind);
        Assert.True(result.At("values.2.epa.interpolated").GetBoolean());

        string[] lines = File.ReadAllLines(folder.PathOf("social-cost.csv"));
        Assert.Equal(13, lines.Length);
        Assert.StartsWith($"co2,2020,0.02,constant,2025,{first.Number("usdPerTonne"):R},", lines[1]);

        using XLWorkbook workbook = new(folder.PathOf("social-cost.xlsx"));
        IXLWorksheet byYear = workbook.Worksheet("By year");
        Near.Relative(first.Number("usdPerTonne"), byYear.Cell("B3").GetDouble(), 1e-12);
        Assert.Equal("EPA published: CO2 at 2 %", byYear.Cell("C2").GetText());
    }

    [Fact]
    public async Task Emissions_saved_by_a_German_spreadsheet_are_valued_at_their_own_years()
    {
        using ScratchFolder folder = new();
        string text = "Werk Süd\r\n\r\nYear;CO₂ (t);CH4 tonnes;Remarks\r\n2026;1000,5;;new kiln\r\n2028;-999;2,25\r\n";
        string file = folder.Write("plant.csv", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]);
        JsonElement valued = await CommandResult.JsonOf([.. Quick, "--emissions", file, "--present-year", "2025"]);
        JsonElement costs = await CommandResult.JsonOf(
            "social-cost", "cdice", "--gas", "co2", "ch4", "--year", "2026", "2028", "--draws", "16");
        double Cost(int index) => costs.Number($"values.{index}.usdPerTonne");

        double expected = 1000.5 * Cost(0) / 1.02 + (-999 * Cost(1) + 2.25 * Cost(3)) / Math.Pow(1.02, 3);
        Near.Relative(expected, valued.Number("presentValues.0.usd"), 1e-10);
        Assert.Contains("count as zero", valued.Text("warnings.0"));
    }

    [Fact]
    public async Task The_annual_table_of_SSP245_gives_what_its_built_in_marks_give()
    {
        JsonElement own =
            await CommandResult.JsonOf([.. Quick, "--socioeconomics", SharedData.PathOf("social-cost/ssp245.csv")]);
        Near.Relative(
            own.Number("values.0.usdPerTonne"), (await CommandResult.JsonOf(Quick)).Number("values.0.usdPerTonne"), 1e-3);
        Assert.Equal("ssp245.csv", own.Text("provenance.inputs.0.name"));
    }

    [Theory]
    [InlineData("--year 2019", "from 2020 to 2080")]
    [InlineData("--gas sf6", "Allowed: co2, ch4, n2o")]
    [InlineData("--rate 2", "from 0 to 0.1")]
    [InlineData("--rate 0.05 --discounting ramsey", "Allowed: 0.015, 0.02, 0.025, 0.03")]
    [InlineData("--price-year 2030", "from 2005 to 2025")]
    [InlineData("--damages give", "Allowed: howard-sterner-epa")]
    [InlineData("--co2-tonnes 2100=5", "from 2020 to 2080")]
    [InlineData("--set damage=0.01", "'damage' is not known")]
    public async Task What_is_out_of_range_gets_what_is_allowed(string options, string allowed) =>
        Assert.Contains(allowed, await CommandResult.RefusalOf(["social-cost", "cdice", .. options.Split(' ')]));

    [Theory]
    [InlineData("--socioeconomics", Header + "2020,7700,101000,40.6,388,7.2\n" + Last, "co2_gtc of 40.6 in 2020")]
    [InlineData("--socioeconomics", Header + "2020,7700,101000,11,388,7.2\n2100,9200,540000,3,295,5.6\n", "must cover 2020 to 2300")]
    [InlineData("--socioeconomics", Header + "2020,7700,,11,388,7.2\n" + Last, "row 2 has no gdp_billion_usd2005")]
    [InlineData("--socioeconomics", Header + Last + Last, "row 3 repeats 2300")]
    [InlineData("--socioeconomics", "year,population_million\n2020,7700\n", "has no column gdp_billion_usd2005")]
    [InlineData("--emissions", "year,co2\n2026,5\n", "in metric tonnes")]
    [InlineData("--emissions", "year,co2_tonnes\n2026,n/a\n2027,5\n", "'n/a' is not a number")]
    [InlineData("--emissions", "year,co2_tonnes\n2026,5\n2090,5\n", "row 3: 2090")]
    public async Task A_bad_table_is_refused_by_name_and_cause(string option, string text, string cause)
    {
        using ScratchFolder folder = new();
        string refusal = await CommandResult.RefusalOf([.. Quick, option, folder.Write("mine.csv", text)]);
        Assert.Contains("mine.csv", refusal);
        Assert.Contains(cause, refusal);
    }
}
