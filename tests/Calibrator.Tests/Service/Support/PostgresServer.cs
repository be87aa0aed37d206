using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Calibrate.Calibrator.Tests.Service.Support;

/// <summary>A new PostgreSQL cluster of its own, on a free loopback port and no other socket.</summary>
internal sealed class PostgresServer : IDisposable
{
    public const string Missing = "Needs PostgreSQL's initdb on the PATH or under /usr/lib/postgresql.";

    private const string Installations = "/usr/lib/postgresql";

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"calibrate-postgres-{Guid.NewGuid():N}");
    private readonly int port = FreePort();

    public PostgresServer()
    {
        Run("initdb", "--pgdata", folder, "--username", "calibrate", "--auth", "trust", "--encoding", "UTF8", "--no-locale", "--no-sync");
        Start();
    }

    /// <summary>The folder of initdb and pg_ctl; null if PostgreSQL is not installed.</summary>
    public static string? Programs { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Concat(Directory.Exists(Installations) ? Directory.GetDirectories(Installations).Select(version => Path.Combine(version, "bin")) : [])
        .FirstOrDefault(bin => File.Exists(Path.Combine(bin, "initdb")));

    public string ConnectionString => $"Host=127.0.0.1;Port={port};Database=postgres;Username=calibrate";

    /// <summary>For <see cref="ServiceProcess"/>.</summary>
    public string Setting => $"Database={ConnectionString}";

    public static int FreePort()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Start() => Run(
        "pg_ctl", "start", "--wait", "--pgdata", folder, "--log", Path.Combine(folder, "log"),
        "--options", $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=");

    /// <summary>Without a checkpoint, so the next start recovers as after a crash.</summary>
    public void Crash() => Run("pg_ctl", "stop", "--wait", "--pgdata", folder, "--mode", "immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(folder, "postmaster.pid")))
        {
            Crash();
        }

        Directory.Delete(folder, recursive: true);
    }

    // PostgreSQL will not run as root, for whom its package makes an account.
    private static void Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(Path.Combine(Programs!, program), arguments)
        {
            UserName = Environment.IsPrivilegedProcess ? "postgres" : "",
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {process.StandardError.ReadToEnd()}");
        }
    }
}
