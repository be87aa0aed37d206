using Calibrate.Calibrator.Access;
using Calibrate.Worker;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Api;

internal sealed record Health(string Status, string Version);

internal static class HealthCheck
{
    public static IResult Answer(Database database, ServiceSettings settings)
    {
        string? cause = Shortage("home", settings.Home, settings.Limits)
            ?? Shortage("temporary", Path.GetTempPath(), settings.Limits);
        try
        {
            database.RequireHealthy();
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            cause ??= Outage.Cause(fault);
        }

        return cause is null
            ? Results.Ok(new Health("healthy", ProgramVersion.Current))
            : Results.Problem(cause, statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private static string? Shortage(string name, string folder, ServiceLimits limits) =>
        new DriveInfo(folder).AvailableFreeSpace < limits.FreeMegabytes * ServiceLimits.BytesPerMegabyte
            ? $"{Outage.DiskFull}: the {name} folder has less than {limits.FreeMegabytes} MB free (Limits:FreeMegabytes)."
            : null;
}
