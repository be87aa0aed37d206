using Calibrate.Worker.Reports.Model;
using ClosedXML.Excel;

namespace Calibrate.Worker.Runs.SocialCost;

/// <summary>The table by year as people read it, with what defines it; then the CSV tables, a sheet each.</summary>
internal static class SocialCostWorkbook
{
    public const string FileName = "social-cost.xlsx";

    public static byte[] Of(SocialCostResult result)
    {
        SocialCostReport report = new(result);
        using XLWorkbook workbook = new();
        Write(workbook.AddWorksheet("By year"), report.ByYear()).NumberFormat.Format = "0";
        foreach ((string name, Table table) in SocialCostSheets.Of(result))
        {
            Write(workbook.AddWorksheet(name), table);
        }

        IEnumerable<string> notes =
            [report.ByYear().Title, report.Definition(), SocialCostReport.EpaNote, .. result.Warnings];
        IXLWorksheet page = workbook.AddWorksheet("Notes");
        Write(page, new Table("", ["Notes"], notes.Select(Cell[] (note) => [note]))).Alignment.WrapText = true;
        page.Column(1).Width = 120;

        using MemoryStream stream = new();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    // Returns the style of what it wrote.
    private static IXLStyle Write(IXLWorksheet sheet, Table table)
    {
        int header = table.Title.Length == 0 ? 1 : 2;
        sheet.Cell(1, 1).Value = table.Title;
        foreach ((int row, Cell[] cells) in table.Rows.Prepend([.. table.Columns.Select(name => (Cell)name)]).Index())
        {
            foreach ((int column, Cell cell) in cells.Index())
            {
                sheet.Cell(header + row, column + 1).Value = cell.Words is string words ? words : (XLCellValue)cell.Value;
            }
        }

        foreach ((int column, string name) in table.Columns.Index())
        {
            sheet.Column(column + 1).Width = Math.Max(12, name.Length + 3);
        }

        sheet.Row(header).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(header);
        return sheet.RangeUsed()!.Style;
    }
}
