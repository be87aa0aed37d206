using System.Text;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;

namespace Calibrate.Worker.Tests.Reports;

public class RenderingTests
{
    private const string Markup = "<img src=x>\"&";

    [Fact]
    public void Users_text_stays_text_in_every_block()
    {
        Chart chart = new(Markup, Markup, Markup, [new(Markup, [0, 1], [0, 1], 0)]) { Bands = [new(Markup, [0, 1], [0, 0], [1, 1])], Note = Markup };
        Block[] blocks =
        [
            new Heading(Markup),
            new Paragraph(Markup),
            new Headline(Markup, Tone.Good, Markup, Markup, Markup),
            new Notice(Markup, Tone.Bad, [Markup]),
            new Table(Markup, [Markup, ""], [[Markup, Cell.Badge(Markup, Tone.Bad)]]) { Note = Markup },
            new Details(Markup, [new Charts([chart])]),
        ];
        string html = HtmlReport.Render(new Document(Markup, blocks, [new Section(Markup, blocks)]));
        Assert.DoesNotContain("<img", html);
        Assert.Contains("&lt;img src=x&gt;&quot;&amp;", html);
    }

    [Fact]
    public void The_same_chart_is_the_same_text_and_has_its_labels()
    {
        Chart chart = new("title", "year", "W/m²", [new("line", [2000, 2100], [0, 1], 0)]);
        string svg = SvgChart.Render(chart, "c");
        Assert.Equal(svg, SvgChart.Render(chart, "c"));
        Assert.All(["year", "W/m²", "2100"], label => Assert.Contains(label, System.Net.WebUtility.HtmlDecode(svg)));
    }

    [Fact]
    public void CSV_keeps_every_digit_and_defuses_formulas()
    {
        Table table = new("", ["name", "value"], [["=1+1", Cell.Number(-0.1 - 0.2, "F1")], ["a,\"b\"", Cell.Number(double.NaN)]]);
        Assert.Equal("name,value\r\n'=1+1,-0.30000000000000004\r\n\"a,\"\"b\"\"\",\r\n", Encoding.UTF8.GetString(CsvTable.Render(table)));
    }

    [Fact]
    public void File_names_stay_in_their_folder_and_apart() =>
        Assert.Equal(["_a_b", "Model", "model_2", "CON_2"], FileNames.Distinct(["../a/b", "Model", "model", "CON"]));
}
