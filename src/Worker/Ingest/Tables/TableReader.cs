using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Ingest.Tables.Publishers;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>Reads a text file or workbook by the first layout that recognises it.</summary>
internal static class TableReader
{
    private static readonly Func<Table, ReadContext, IReadOnlyList<Piece>?>[] Layouts =
    [
        PulseLayout.Read, BerkeleyEarth.Read, NoaaGlobalTemp.Read,
        MonthsAcrossLayout.ReadTitled, YearsAcrossLayout.Read, TimeDownLayout.Read, MonthsAcrossLayout.ReadUntitled,
    ];

    public static IReadOnlyList<Piece> Read(byte[] start, ReadContext context)
    {
        bool isWorkbook = Workbook.Recognises(start);
        if (!isWorkbook && !TextFile.LooksLikeText(start))
        {
            throw new BadFileException(
                start is [0x1F, 0x8B, ..]
                    ? "is compressed with gzip. Unpack it."
                    : "is binary, and neither NetCDF nor Excel.");
        }

        if (new FileInfo(context.File.Path).Length > Limits.TableBytes)
        {
            throw new BadFileException($"is larger than the {Limits.TableBytes / 1_000_000} MB allowed for a table.");
        }

        byte[] bytes = File.ReadAllBytes(context.File.Path);
        if (isWorkbook)
        {
            return ReadSheets(Workbook.Sheets(bytes, context), context);
        }

        string text = TextFile.Decode(bytes, context.File.Name, context.Settings.Encoding is { } name ? TextFile.EncodingNamed(name) : null);
        if (context.Settings.Encoding is null && TextFile.IsCodePageAssumed(bytes))
        {
            context.Warn("is not Unicode, so it was read as windows-1252. If names look wrong, give --data-encoding.");
        }

        return text.AsSpan().TrimStart().StartsWith('<')
            ? throw new BadFileException("is a web page or XML, not data. A failed download often leaves one.")
            : Read(DelimitedText.Split(text, context.Settings.DecimalMark), context);
    }

    private static IReadOnlyList<Piece> Read(Table table, ReadContext context)
    {
        table = Retitling.Apply(table, context);
        if (Layouts.Select(layout => layout(table, context)).FirstOrDefault(pieces => pieces is not null) is not [_, ..] found)
        {
            throw new BadFileException($"has no table in its first {Table.HeadRows} rows. "
                + "Expected a header such as 'year,tas,rtnt' over rows of numbers, or years across the header as in IAMC files.");
        }

        // Publishers give hemispheres and single agents the layout of the whole, and tell them apart by name alone.
        string name = $"{Path.GetFileNameWithoutExtension(context.File.Name)} {table.Sheet}";
        return !context.IsExplained && found.All(piece => PartNames.In(name, piece.Variable) is not null)
            ? throw BadFileException.SetAside($"is named for '{PartNames.In(name, found[0].Variable)}', so it holds a part, and not the "
                + $"{(found[0].Variable == Variables.Forcing ? "total forcing: one agent cannot drive a climate" : "global mean")}. "
                + $"If it is the whole, rename it, or {context.Offer(CorrectionKey.Column, "2", found[0].Variable)}.")
            : found;
    }

    private static List<Piece> ReadSheets(IReadOnlyList<Table> sheets, ReadContext context)
    {
        List<Piece> pieces = [];
        List<string> faults = [];
        foreach (Table sheet in sheets)
        {
            try
            {
                pieces.AddRange(Read(sheet, context));
            }
            catch (BadFileException fault)
            {
                faults.Add($"sheet {BadFileException.Quote(sheet.Sheet)}: {fault.Message}");
            }
        }

        faults.ForEach(fault => context.Warn($"left out {fault}"));
        return pieces.Count > 0 ? pieces : throw new BadFileException(faults.Count > 0 ? string.Join(' ', faults.Take(3)) : "is an empty workbook.");
    }
}
