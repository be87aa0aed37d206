using System.Net;
using Calibrate.Engine;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Jobs.Pruning;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Sources.Esgf;

namespace Calibrate.Calibrator.Access;

internal sealed record RetentionSettings
{
    /// <summary>The age from which runs and data sets are pruned; null for never.</summary>
    public double? Days { get; init; }

    /// <summary>Only logs what would go.</summary>
    public bool DryRun { get; init; }
}

/// <summary>What the operator sets. No request can change or read any of it.</summary>
internal sealed record ServiceSettings
{
    public const string DefaultHome = "calibrate-home";
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const int ShortestKey = 16;
    public const double ShortestLeaseSeconds = 2;

    private const int MostWorkers = 256;

    public string Home { get; init; } = DefaultHome;

    public string Urls { get; init; } = DefaultUrl;

    /// <summary>A PostgreSQL connection string. Without one, the store is a file in the home folder.</summary>
    public string Database { get; init; } = "";

    public int Workers { get; init; } = Environment.ProcessorCount;

    public string AccessKey { get; init; } = "";

    /// <summary>Names by which others reach this machine, separated by semicolons.</summary>
    public string AllowedHosts { get; init; } = "";

    public string Webhook { get; init; } = "";

    /// <summary>Folders that schedules may watch besides the inbox, by name.</summary>
    public Dictionary<string, string> Folders { get; init; } = [];

    /// <summary>The addresses of the ESGF indexes that schedules may search, by name.</summary>
    public Dictionary<string, string> Indexes { get; init; } = [];

    public RetentionSettings Retention { get; init; } = new();

    public ServiceLimits Limits { get; init; } = new();

    /// <summary>In rising rank: appsettings.json beside the program, then in the home folder, CALIBRATE_ variables, options.</summary>
    public static (ServiceSettings Settings, IConfiguration Configuration) Load(Dictionary<string, string?> options, bool hasHome)
    {
        try
        {
            string home = options.GetValueOrDefault("home") ?? Logging.Configuration()["home"] ?? DefaultHome;
            home = home.Length > 0 ? Path.GetFullPath(home) : throw new InputException("home", "is empty. Name a folder.");
            IConfiguration configuration = new ConfigurationBuilder().AddConfiguration(Logging.Configuration(hasHome ? home : null))
                .AddInMemoryCollection(options).Build();
            configuration.GetSection(nameof(Limits)).Get<ServiceLimits>(binder => binder.ErrorOnUnknownConfiguration = true);
            configuration.GetSection(nameof(Retention))
                .Get<RetentionSettings>(binder => binder.ErrorOnUnknownConfiguration = true);
            return (((configuration.Get<ServiceSettings>() ?? new()) with { Home = home }).Checked(), configuration);
        }
        catch (Exception fault) when (fault is InvalidOperationException or InvalidDataException)
        {
            throw new InputException("settings", $"{fault.Message} {fault.InnerException?.GetBaseException().Message}".TrimEnd());
        }
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    public Dictionary<string, Uri> IndexAddresses() =>
        Indexes.ToDictionary(index => index.Key, index => EsgfClient.IndexAddress(
            index.Value, $"indexes:{index.Key}"), StringComparer.OrdinalIgnoreCase);

    /// <summary>The hosts of <see cref="Urls"/> and the allowed ones.</summary>
    public IReadOnlyList<string> Hosts() => [.. Parts(Urls).Select(HostOf), .. Parts(AllowedHosts)];

    /// <summary>Where to listen. Refuses to be reachable from another machine, directly or through a proxy, without a key.</summary>
    public string[] CheckedUrls() =>
        Parts(Urls).Length == 0 ? throw new InputException("urls", $"is empty. Allowed: an address such as {DefaultUrl}.")
        : Hosts().FirstOrDefault(host => !IsLoopback(host)) is string open && AccessKey.Length == 0
        ? throw new InputException("accessKey", $"is needed, because '{open}' is not loopback. Set CALIBRATE_AccessKey to a secret of at least {ShortestKey} characters.")
        : Parts(Urls);

    private static string[] Parts(string list) => list.Split([';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    // Kestrel listens everywhere on an address that it cannot read, so the host is taken as Kestrel takes it.
    private static string HostOf(string url)
    {
        try
        {
            return BindingAddress.Parse(url) is { Scheme: "http", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort } address
                && (address.Port > 0 || IPAddress.TryParse(address.Host, out _))
                ? address.Host
                : throw new FormatException();
        }
        catch (FormatException)
        {
            throw new InputException("urls", $"'{url}' will not do. Allowed: http://HOST:PORT, such as {DefaultUrl}. HTTPS is for a reverse proxy.");
        }
    }

    private ServiceSettings Checked()
    {
        IndexAddresses();
        if (Retention.Days is double days and not (> 0 and <= Pruner.MostDays))
        {
            throw new InputException("retention:days",
                $"{days} is out of range. Allowed: above 0, up to {Pruner.MostDays}. Leave it out to keep everything.");
        }

        if (Folders.ContainsKey(EsgfWatch.Source))
        {
            throw new InputException(
                "folders", $"'{EsgfWatch.Source}' marks files from an index. Name the folder in lower case.");
        }

        double[] limits =
        [
            Limits.UploadMegabytes, Limits.QueuedRuns, Limits.RunMegabytes,
            Limits.RunCalibrations, Limits.RunMinutes, Limits.SettleSeconds,
            Limits.EsgfGigabytes, Limits.FreeMegabytes, Limits.PriceSeconds, Limits.WaitingPrices,
        ];
        return Workers is < 0 or > MostWorkers ? throw new InputException("workers", $"{Workers} is out of range. Allowed: 0 to {MostWorkers}.")
            : Workers == 0 && Database.Length == 0 ? throw new InputException("workers", "is 0, so nothing would ever run. That needs a shared database.")
            : AccessKey.Length is > 0 and < ShortestKey ? throw new InputException("accessKey", $"is too short. Allowed: at least {ShortestKey} characters.")
            : Webhook.Length > 0 && !(Uri.TryCreate(Webhook, UriKind.Absolute, out Uri? hook) && hook.Scheme is "http" or "https")
                ? throw new InputException("webhook", "will not do. Allowed: an http or https address.")
            : !limits.All(limit => limit > 0) || !(Limits.LeaseSeconds >= ShortestLeaseSeconds)
                ? throw new InputException("limits", $"must all be above zero, and the lease at least {ShortestLeaseSeconds} seconds.")
            : this;
    }
}
