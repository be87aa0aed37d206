using System.ComponentModel;
using Calibrate.Testing;

namespace Calibrate.Benchmarks;

/// <summary>Reducing monthly one-degree grids to annual global means, beside cdo where it is installed. Needs 5 GB of disk.</summary>
internal sealed class GridMeasurement : IMeasurement
{
    private const int Runs = 5;
    private const int Bands = 180;
    private const int Columns = 360;

    public string Name => "grids";

    public async Task RunAsync(TextWriter output)
    {
        using ScratchFolder folder = new();
        string grid = folder.PathOf("tas.nc");
        string deflated = folder.PathOf("deflated.nc");

        async Task Compare(string title, string path)
        {
            ProcessCost? cdo = await Cdo(Runs, "yearmonmean", "-fldmean", path, folder.PathOf("mean.nc"));
            output.WriteLine($"{title}, {new FileInfo(path).Length / 1e6:F0} MB: cdo {cdo?.ToString() ?? "is not installed"}");

            // cdo computes no hash, so the first is the same work.
            foreach (string[] options in (string[][])[["--json", "--skip-hashes"], ["--json"]])
            {
                ProcessCost own = await ProcessCost.Median(Runs, () => CompiledTool.Run(["inspect", path, .. options]));
                output.WriteLine($"  inspect {string.Join(' ', options)}: {own}{(cdo is null ? "" : $"; {cdo.Seconds / own.Seconds:F2} times as fast")}");
            }
        }

        Write(grid, years: 150);
        await Compare("150 years, classic", grid);
        if (await Cdo(1, "-f", "nc4", "-z", "zip_1", "copy", grid, deflated) is not null)
        {
            await Compare("150 years, deflated NetCDF-4", deflated);
        }

        Write(grid, years: 1500);
        await Compare("1500 years, classic", grid);
    }

    private static async Task<ProcessCost?> Cdo(int runs, params string[] arguments)
    {
        try
        {
            return await ProcessCost.Median(runs, () => ProcessCost.Of("cdo", ["-s", .. arguments]));
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static void Write(string path, int years)
    {
        static double[] Centres(int count, double first) => [.. Enumerable.Range(0, count).Select(cell => first + cell)];

        // Noise, so that the field compresses no better than a model's.
        Random weather = new(1);
        using FileStream stream = File.Create(path);
        new ClassicNetCdfWriter { Globals = { ["experiment_id"] = "piControl" } }
            .Dimension("time", 12 * years).Dimension("lat", Bands).Dimension("lon", Columns).Dimension("bnds", 2)
            .Add("lat", "lat", Centres(Bands, -89.5), ("units", "degrees_north"), ("bounds", "lat_bnds"))
            .Add("lat_bnds", "lat bnds", [.. Centres(Bands, -89.5).SelectMany(centre => new[] { centre - 0.5, centre + 0.5 })])
            .Add("lon", "lon", Centres(Columns, 0.5), ("units", "degrees_east"))
            .Add("time", "time", [.. Centres(12 * years, 0.5).Select(month => 30 * month)], ("units", "days since 1850-01-01"), ("calendar", "360_day"))
            .AddField("tas", "time lat lon", _ => 285 + 5 * weather.NextDouble(), ("units", "K"))
            .WriteTo(stream);
        stream.Flush(flushToDisk: true);
    }
}
