using System.Collections.Concurrent;
using System.Diagnostics;
using Calibrate.Calibrator.Cli;

namespace Calibrate.Calibrator.Tests.Service.Support;

/// <summary>A real `calibrate serve` on a free loopback port, or a real `calibrate worker`.</summary>
internal sealed class ServiceProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> log = new();

    private ServiceProcess(string[] arguments, string[] settings)
    {
        ProcessStartInfo start = new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Terminal).Assembly.Location, .. arguments])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A developer's own database or webhook must never be used.
        start.Environment.Keys.Where(name => name.StartsWith("CALIBRATE_", StringComparison.OrdinalIgnoreCase))
            .ToList().ForEach(name => start.Environment.Remove(name));
        foreach (string[] setting in settings.Select(setting => setting.Split('=', 2)))
        {
            bool isSystems = setting[0] == "TMPDIR" || setting[0].StartsWith("DOTNET_", StringComparison.Ordinal);
            start.Environment[isSystems ? setting[0] : $"CALIBRATE_{setting[0]}"] = setting[1];
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Url => output.First().Split(' ')[^1];

    public string Log => string.Join('\n', log);

    public double Megabytes
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64 / 1e6;
        }
    }

    public double ProcessorSeconds => process.TotalProcessorTime.TotalSeconds;

    public double PeakMegabytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64 / 1e6;
        }
    }

    /// <param name="settings">Such as Limits__QueuedRuns=3.</param>
    public static Task<ServiceProcess> Serve(string home, params string[] settings) => Start(["serve", "--home", home, "--urls", "http://127.0.0.1:0"], settings);

    /// <summary>As on a machine with one core.</summary>
    public static Task<ServiceProcess> Worker(params string[] settings) => Start(["worker"], [.. settings, "DOTNET_PROCESSOR_COUNT=1"]);

    public int CountInLog(string text) => log.Count(line => line.Contains(text, StringComparison.Ordinal));

    /// <summary>As kill -9 does.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static async Task<ServiceProcess> Start(string[] arguments, string[] settings)
    {
        ServiceProcess service = new(arguments, settings);
        try
        {
            await Wait.Until("the process to start", () => service.output.Any(line => line.Length > 0) || service.process.HasExited);
            if (service.process.HasExited)
            {
                await service.process.WaitForExitAsync();
                throw new InvalidOperationException($"Exit code {service.process.ExitCode}. {service.Log}");
            }

            return service;
        }
        catch
        {
            service.Dispose();
            throw;
        }
    }
}
