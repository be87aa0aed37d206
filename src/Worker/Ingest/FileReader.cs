using Calibrate.Engine;
using Calibrate.Worker.Ingest.NetCdf;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Ingest.Tables;

namespace Calibrate.Worker.Ingest;

/// <summary>What one file gave: its pieces, or the cause of its failure.</summary>
internal sealed record FileResult(
    FoundFile File, SourceFile? Source, IReadOnlyList<Piece> Pieces, IReadOnlyList<string> Warnings, FileProblem? Problem);

/// <summary>Recognises a file's format by its content, and reads it into labelled pieces in standard units.</summary>
internal static class FileReader
{
    public static FileResult Read(ReadContext context)
    {
        FoundFile file = context.File;
        using var hashing = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        try
        {
            byte[] start = file.Start();
            ReducedFile? reduced = ReducedFile.IsOne(start) ? ReducedFile.Read(file.Path) : null;

            // Hashing a grid takes longer than averaging it, so the two run side by side.
            Task<SourceFile> source = reduced is null
                ? Task.Run(() => file.Identify(hashing.Token), hashing.Token)
                : Task.FromResult(new SourceFile(file.Name, reduced.Sha256, reduced.Bytes));
            IReadOnlyList<Piece> pieces = PieceLabeller.Finish(ReadPieces(start, reduced, context), context);
            SourceFile identity = source.GetAwaiter().GetResult();
            return new(file, identity, [.. pieces.Select(piece => piece with { Sources = [identity, .. piece.Sources] })], context.Warnings, null);
        }
        catch (Exception error) when (error is BadFileException or IOException or UnauthorizedAccessException
            || (error as InputException)?.Field == file.Name)
        {
            hashing.Cancel();
            string cause = error switch
            {
                InputException input => input.Cause,
                BadFileException => error.Message,
                _ => $"cannot be read. {error.Message.Replace(file.Path, file.Name)}",
            };
            return new(
                file, null, [], [], new(file.Name, cause) { SetAside = error is BadFileException { IsSetAside: true } });
        }
    }

    private static IReadOnlyList<Piece> ReadPieces(byte[] start, ReducedFile? reduced, ReadContext context)
    {
        using NetCdfFile? netCdf = reduced?.Open() ?? NetCdfFile.Open(context.File.Path, start);
        return netCdf is null ? TableReader.Read(start, context) : NetCdfReader.Read(netCdf, context);
    }
}
