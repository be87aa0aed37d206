using Calibrate.Calibrator.Cli;
using Calibrate.Calibrator.Hosting;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Worker.Store;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Benchmarks.Service;

/// <summary>
/// What a default run of 16 and of 160 models adds to the store, and its peak memory in the service and on the command
/// line.
/// </summary>
internal sealed class FootprintMeasurement : ServiceMeasurement, IMeasurement
{
    public string Name => "service-footprint";

    protected override async Task Measure(string home, TextWriter output)
    {
        (double Service, double Command) few = await Run(Path.Combine(home, "few"), 16, output);
        (double Service, double Command) many = await Run(Path.Combine(home, "many"), 160, output);
        output.WriteLine($"memory for ten times the models: {many.Service / few.Service:F2} times in serve, "
            + $"{many.Command / few.Command:F2} in run");
    }

    private static async Task<(double Service, double Command)> Run(string home, int models, TextWriter output)
    {
        using ServiceProcess service = await ServiceProcess.Serve(home, "Workers=2");
        using ApiClient api = new(service);
        var database = Database.Sqlite(Path.Combine(home, Backend.StoreFile));
        long StoreBytes() => database.Read(store =>
            store.Database.SqlQueryRaw<long>(
                "SELECT page_count * page_size AS Value FROM pragma_page_count, pragma_page_size").Single());

        long before = StoreBytes();
        long id = await api.Submit($""" "data": ["{await api.Upload(MadeUpModel.Ensemble(models))}"] """);
        while (!ApiClient.HasEnded(await api.Get($"/api/runs/{id}")))
        {
            await Task.Delay(1000);
        }

        double written = (await api.Succeeded(id)).GetProperty("files")
            .EnumerateArray().Sum(file => file.GetProperty("bytes").GetDouble());
        string data = Directory.CreateDirectory(Path.Combine(home, "data")).FullName;
        MadeUpModel.Ensemble(models).ToList().ForEach(file => File.WriteAllText(Path.Combine(data, file.Name), file.Text));
        ProcessCost command = await ProcessCost.Of(
            "dotnet", typeof(Terminal).Assembly.Location, "run", "--data", data, "--out", Path.Combine(home, "out"));
        output.WriteLine(
            $"{models} models: {written / 1e6:F1} MB of files add {(StoreBytes() - before) / 1e6:F2} MB to the store; "
            + $"serve peaks at {service.PeakMegabytes:F0} MB, and run at {command.PeakMegabytes:F0} MB");
        return (service.PeakMegabytes, command.PeakMegabytes);
    }
}
