using Calibrate.Calibrator.Access;
using Calibrate.Engine;

namespace Calibrate.Calibrator.Hosting;

/// <summary>A process that only works on jobs. It shares nothing with the others but the database.</summary>
internal static class WorkerHost
{
    public static async Task RunAsync(Dictionary<string, string?> options, TextWriter output, CancellationToken cancellation)
    {
        (ServiceSettings settings, IConfiguration configuration) = ServiceSettings.Load(options, hasHome: false);
        if (settings.Database.Length == 0 || settings.Workers == 0)
        {
            throw settings.Workers == 0
                ? new InputException("workers", "is 0, so this process would do nothing.")
                : new InputException("database", "is missing. Give the service's PostgreSQL connection string in CALIBRATE_Database or --database.");
        }

        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddBackend(settings, configuration);
        using IHost host = builder.Build();
        await host.StartAsync(cancellation);
        output.WriteLine($"Working on up to {settings.Workers} jobs at once. Stop with Ctrl+C.");
        await host.WaitForShutdownAsync(cancellation);
    }
}
