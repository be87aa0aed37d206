using Calibrate.Engine.Published;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Verification;

/// <summary>Published figures beside ours, for the terminal and for the manual.</summary>
/// <param name="isBrief">Figures that are reproduced are only counted.</param>
internal sealed class VerificationReport(PublishedFigure[] figures, bool isBrief)
{
    private string Count =>
        $"{figures.Count(figure => figure.IsReproduced)} of {figures.Length} published figures are reproduced.";

    public Block[] Blocks() => [.. Tables(), new Paragraph(Count)];

    public string Markdown()
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

        IEnumerable<string> tables = Tables().Select(table =>
            $"\n## {table.Title}\n\n{Row(table.Columns)}{Row(table.Columns.Select(_ => "---"))}"
            + string.Concat(table.Rows.Select(row => Row(row.Select(cell => cell.Text)))));
        string command = isBrief
            ? "`calibrate verify --brief --markdown FILE`; plain `verify` lists every figure"
            : "`calibrate verify --markdown FILE`";
        return $"# Published figures, recomputed\n\nWritten by {command}. {Count}\n"
            + $"Nothing is tuned toward the rest; each is listed with its cause, as far as that is known.\n{string.Concat(tables)}";
    }

    // Two digits finer than the tolerance.
    private static int Decimals(double tolerance) => tolerance > 0
        ? Math.Max(0, 2 - (int)Math.Ceiling(Math.Log10(tolerance)))
        : 0;

    private static Cell Verdict(PublishedFigure figure) =>
        figure.IsReproduced ? Cell.Badge("reproduced", Tone.Good) : Cell.Badge("NOT reproduced", Tone.Bad);

    private IEnumerable<Table> Tables()
    {
        static Cell[] CountOf(IGrouping<string, PublishedFigure> source) =>
            [source.Key, Cell.Number(source.Count(one => one.IsReproduced), "F0"), Cell.Number(source.Count(), "F0")];

        Table counts = new("By source", ["Source", "Reproduced", "Of"], figures.GroupBy(one => one.Source).Select(CountOf));
        IEnumerable<Table> listed =
            figures.Where(figure => !(isBrief && figure.IsReproduced)).GroupBy(figure => figure.Source).Select(TableOf);
        return isBrief ? listed.Prepend(counts) : listed;
    }

    private Table TableOf(IGrouping<string, PublishedFigure> source) => new(
        source.Key,
        ["Quantity", "Published", "Ours", "Within", .. isBrief ? [] : (string[])["Verdict"], "Cause"],
        source.Select(Cell[] (figure) =>
        [
            figure.Quantity,
            Cell.Number(figure.Published, "0.#########"),
            Cell.Number(figure.Ours, $"F{Decimals(figure.Tolerance)}"),
            Cell.Number(double.Parse($"{figure.Tolerance:G2}"), "0.#########"),
            .. isBrief ? [] : (Cell[])[Verdict(figure)],
            figure.IsReproduced ? "" : figure.Note,
        ]));
}
