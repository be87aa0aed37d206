using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.NetCdf;

namespace Calibrate.Worker.Tests.Jobs;

public sealed class ReducedFileTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    // Every folder of real NetCDF, whatever its publisher, calendar, grid or fault.
    [Fact]
    public void Means_are_read_exactly_as_their_originals_are()
    {
        int reduced = 0;
        foreach (var folder in Directory.GetFiles(SharedData.PathOf(""), "*.nc", SearchOption.AllDirectories)
            .GroupBy(Path.GetDirectoryName))
        {
            string copy = Directory.CreateDirectory(scratch.PathOf($"{Guid.NewGuid():N}")).FullName;
            FoundFile[] files =
            [
                .. folder.Select(
                    path => new FoundFile(Path.Combine(copy, Path.GetFileName(path)), Path.GetFileName(path), false)),
            ];
            Array.ForEach([.. folder.Zip(files)], one => File.WriteAllBytes(one.Second.Path, File.ReadAllBytes(one.First)));
            IngestSettings[] settings = [new(), new() { Variable = "tas", Model = "Other" }];
            string[] before = [.. settings.Select(one => Reading(copy, one))];

            ILookup<FileContent, FoundFile> kinds = files.ToLookup(ReducedFile.ContentOf);
            foreach (FoundFile grid in kinds[FileContent.Grid])
            {
                File.WriteAllBytes(grid.Path, ReducedFile.Of(
                    grid, grid.Identify(default), [.. kinds[FileContent.CellAreas]], default).ToBytes());
                reduced++;
            }

            Assert.Equal(before, settings.Select(one => Reading(copy, one)));
        }

        Assert.InRange(reduced, 30, int.MaxValue);
    }

    public void Dispose() => scratch.Dispose();

    private static string Reading(string folder, IngestSettings settings)
    {
        try
        {
            DataSet data = DataLoader.Load([folder], settings, default);
            return JsonSerializer.Serialize(new { data, PreparedData.From(data, settings).Runs }, Json.Compact);
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }
}
