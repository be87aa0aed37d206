using System.Net.Sockets;
using Calibrate.Calibrator.Access;
using Calibrate.Calibrator.Api;
using Calibrate.Calibrator.Dashboard;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Jobs.Pruning;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Store;
using Hangfire;
using Microsoft.AspNetCore.Http.Features;

namespace Calibrate.Calibrator.Hosting;

/// <summary>The process behind `calibrate serve`.</summary>
internal static class WebHost
{
    private const int ScansAtOnce = 2;
    private const int HourInSeconds = 3600;

    public static async Task RunAsync(Dictionary<string, string?> options, TextWriter output, CancellationToken cancellation)
    {
        (ServiceSettings settings, IConfiguration configuration) = ServiceSettings.Load(options, hasHome: true);
        string[] urls = settings.CheckedUrls();
        using HomeFolder home = new(settings.Home);

        // An empty builder reads no ASPNETCORE_ variable, so nothing but the checked addresses can open a port.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new()
        {
            ContentRootPath = AppContext.BaseDirectory,
            ApplicationName = typeof(WebHost).Assembly.GetName().Name,
        });
        builder.WebHost.UseKestrelCore().UseUrls(urls).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services.AddBackend(settings, configuration);
        builder.Services.AddFrontDesk(settings, home);
        builder.Services.AddAccessKey(settings, home);
        builder.Services.AddApi();
        builder.Services.AddDashboard();

        await using WebApplication app = builder.Build();
        app.UseMiddleware<Refusals>();
        app.UseMiddleware<RequestGuard>();
        app.UseAccessKey(settings);
        app.UseMiddleware<UploadBuffer>();
        app.UseHangfireDashboard(RequestGuard.QueuePath, new DashboardOptions
        {
            Authorization = [], // The access key has been checked by now.
            IsReadOnlyFunc = _ => true,
            DisplayStorageConnectionString = false,
            DashboardTitle = "Calibrate's queue",
        });
        app.MapApi();
        app.MapDashboard();

        app.Services.GetRequiredService<Withdrawals>().MarkStale();
        app.Services.GetRequiredService<Database>().Write(HandPrices.LinkEarlierDecisions);
        await Start(app, cancellation);
        app.Services.GetRequiredService<ScheduleBook>().Resume();
        output.WriteLine($"Calibrate is at {string.Join(" and ", app.Urls)}");
        output.WriteLine($"Drop data into {home.Inbox} to recalibrate. Stop with Ctrl+C.");
        await app.WaitForShutdownAsync(cancellation);
    }

    private static void AddFrontDesk(this IServiceCollection services, ServiceSettings settings, HomeFolder home)
    {
        Uri? webhook = settings.Webhook.Length == 0 ? null : new Uri(settings.Webhook);
        services.AddSingleton<RunDesk>().AddSingleton<HandDecisions>().AddSingleton<ScheduleBook>()
            .AddSingleton<FolderScan>().AddSingleton<FileCollector>()
            .AddSingleton<RunStarter>().AddSingleton(home.Watched(settings.Folders));
        services.AddSingleton<EsgfWatch>().AddSingleton(new EsgfIndexes(settings.IndexAddresses(), home.Esgf));
        services.AddSingleton(provider =>
            new Announcer(webhook, provider.GetRequiredService<Database>(), provider.GetRequiredService<RunArchive>(), provider.GetRequiredService<Serilog.ILogger>()));
        services.AddChore<Announcer>((announcer, stopping) => announcer.SendNext(stopping));
        services.AddChore<Receipts>((receipts, stopping) => Task.Run(receipts.ForgetOld, stopping), HourInSeconds);
        services.AddSingleton<Pruner>().AddSingleton<Retention>();
        services.AddChore<Retention>((retention, stopping) => Task.Run(retention.Apply, stopping), HourInSeconds);
        services.AddQueueServer(FolderScan.Queue, ScansAtOnce);

        // The size of a request is the guard's to limit.
        services.Configure<FormOptions>(form => (form.MultipartBodyLengthLimit, form.ValueCountLimit) = (long.MaxValue, RequestGuard.MostFormParts));
    }

    private static async Task Start(WebApplication app, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            throw new IOException($"{fault.Message.TrimEnd('.')}. Choose another address with --urls.", fault);
        }
    }
}
