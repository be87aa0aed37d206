using Calibrate.Calibrator.Access;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Hangfire;
using Hangfire.InMemory;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Serilog;

namespace Calibrate.Calibrator.Hosting;

/// <summary>What serve and worker share: the store, the queue and the workers.</summary>
internal static class Backend
{
    public const string StoreFile = "calibrate.db";

    // One for each waiting Hangfire worker, of which serve has three, and the rest for its clocks and locks.
    private const int QueueConnections = 6;

    /// <summary>Opens the store and brings its schema up to date.</summary>
    public static void AddBackend(this IServiceCollection services, ServiceSettings settings, IConfiguration configuration)
    {
        Scratch.RemoveAbandoned();
        (Database database, JobStorage queue) = Open(settings);
        Serilog.ILogger log = Logging.Create(configuration, Logging.ServiceTemplate);
        services.AddSerilog(log, dispose: true);
        services.AddSingleton(log).AddSingleton(settings).AddSingleton(settings.Limits).AddSingleton(TimeProvider.System).AddSingleton(database).AddSingleton(queue);
        services.AddSingleton<Contents>().AddSingleton<KeptMeans>().AddSingleton<DataLibrary>().AddSingleton<RunArchive>();
        services.AddSingleton<RunFiles>().AddSingleton<CalibrationRegister>()
            .AddSingleton<Withdrawals>().AddSingleton<Receipts>();
        services.AddSingleton<StoredInputs>().AddSingleton<RunComparer>().AddSingleton<JobBoard>().AddSingleton<Wakeups>();
        services.AddSingleton<JobRunner>().AddSingleton<RunSteps>().AddSingleton<RunFinisher>().AddSingleton<Adoption>();
        services.AddSingleton<StoredEnsembles>().AddSingleton<RecentWork>();
        services.AddSingleton(_ => new Crew(settings.Workers));
        services.AddHangfire(hangfire => hangfire.UseSimpleAssemblyNameTypeSerializer().UseStorage(queue));
        if (settings.Workers > 0)
        {
            services.AddQueueServer(Wakeups.Queue, workers: 1);
        }

        if (!database.IsShared)
        {
            new JobBoard(database, settings.Limits, TimeProvider.System, log).LapseAll();
        }

        services.AddChore<Wakeups>((wakeups, stopping) => Task.Run(wakeups.SendIfNeeded, stopping));
    }

    public static void AddQueueServer(this IServiceCollection services, string queue, int workers) => services.AddHangfireServer(server =>
    {
        (server.Queues, server.WorkerCount) = ([queue], workers);
        server.SchedulePollingInterval = TimeSpan.FromSeconds(1);
    });

    public static void AddChore<T>(
        this IServiceCollection services, Func<T, CancellationToken, Task> work, double pauseSeconds = 1)
        where T : notnull =>
        services.AddSingleton<IHostedService>(provider => new Chore(
            stopping => work(provider.GetRequiredService<T>(), stopping),
            TimeSpan.FromSeconds(pauseSeconds), provider.GetRequiredService<Serilog.ILogger>()));

    private static (Database, JobStorage) Open(ServiceSettings settings)
    {
        try
        {
            return settings.Database.Length == 0 ? OpenEmbedded(settings.Home) : OpenShared(settings.Database);
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            string cause = Outage.IsDiskFull(fault) ? $"{Outage.DiskFull}. " : "";
            throw new IOException($"The database cannot be opened. {cause}{fault.GetBaseException().Message}", fault);
        }
    }

    private static (Database, JobStorage) OpenEmbedded(string home)
    {
        var database = Database.Sqlite(Path.Combine(home, StoreFile));
        database.Migrate();
        return (database, new InMemoryStorage(new InMemoryStorageOptions { MaxExpirationTime = TimeSpan.FromMinutes(5) }));
    }

    private static (Database, JobStorage) OpenShared(string connectionString)
    {
        var database = Database.PostgreSql(connectionString);
        PostgreSqlStorageOptions options = new()
        {
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromMinutes(5),
            EnableLongPolling = true,
            QueuePollInterval = TimeSpan.FromSeconds(2),
            AllowDegradedModeWithoutStorage = false,
        };

        // Making the storage installs Hangfire's tables, which two processes must not do at once.
        JobStorage? queue = null;
        string pooled = Database.Pool(connectionString, "queue", QueueConnections);
        database.Migrate(() => queue = new PostgreSqlStorage(new NpgsqlConnectionFactory(pooled, options), options));
        return (database, queue!);
    }
}
