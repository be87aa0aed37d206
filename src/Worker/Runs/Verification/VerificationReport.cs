using Calibrate.Engine.Published;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Verification;

/// <summary>Published figures beside ours, for the terminal and for the manual.</summary>
internal static class VerificationReport
{
    public static Block[] Blocks(PublishedFigure[] figures) => [.. Tables(figures), Count(figures)];

    public static string Markdown(PublishedFigure[] figures)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

        IEnumerable<string> tables = Tables(figures).Select(table => $"\n## {table.Title}\n\n{Row(table.Columns)}{Row(table.Columns.Select(_ => "---"))}"
            + string.Concat(table.Rows.Select(row => Row(row.Select(cell => cell.Text)))));
        return $"# Published figures, recomputed\n\nWritten by `calibrate verify --markdown FILE`. {Count(figures).Text}\n"
            + $"Nothing is tuned toward the rest; each is listed with its cause, as far as that is known.\n{string.Concat(tables)}";
    }

    private static IEnumerable<Table> Tables(IEnumerable<PublishedFigure> figures) => figures.GroupBy(figure => figure.Source).Select(source => new Table(
        source.Key,
        ["Quantity", "Published", "Ours", "Within", "Verdict", "Cause"],
        source.Select(Cell[] (figure) =>
        [
            figure.Quantity,
            Cell.Number(figure.Published, "0.#########"),
            Cell.Number(figure.Ours, $"F{Decimals(figure.Tolerance)}"),
            Cell.Number(double.Parse($"{figure.Tolerance:G2}"), "0.#########"),
            figure.IsReproduced ? Cell.Badge("reproduced", Tone.Good) : Cell.Badge("NOT reproduced", Tone.Bad),
            figure.IsReproduced ? "" : figure.Note,
        ])));

    private static Paragraph Count(PublishedFigure[] figures) =>
        new($"{figures.Count(figure => figure.IsReproduced)} of {figures.Length} published figures are reproduced.");

    // Two digits finer than the tolerance.
    private static int Decimals(double tolerance) => tolerance > 0 ? Math.Max(0, 2 - (int)Math.Ceiling(Math.Log10(tolerance))) : 0;
}
