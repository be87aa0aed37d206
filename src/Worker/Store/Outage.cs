using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Calibrate.Worker.Store;

/// <summary>Tells a failure of the store or the disk from one of the work that was using it, and names its cause.</summary>
internal static class Outage
{
    public const string DiskFull = "The disk is full";

    private const int SqliteFull = 13;
    private const int SqliteCannotGrowIndex = 4874;

    // ENOSPC, Linux's EDQUOT, and Windows's two codes for a full disk.
    private static readonly int[] NoSpace = [28, 122, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    public static bool Is(Exception fault) => Chain(fault).Any(link => link is DbException) || IsDiskFull(fault);

    public static bool IsDiskFull(Exception fault) => Chain(fault).Any(link => IsStoreFull(link) || IsFolderFull(link));

    /// <summary>Fit for any client: it holds no path and no address.</summary>
    public static string Cause(Exception fault)
    {
        if (IsDiskFull(fault))
        {
            string place = Chain(fault).Any(IsStoreFull)
                ? "the database is kept"
                : "the service keeps temporary files or downloads";
            return $"{DiskFull} where {place}. Free some space; nothing that was stored is lost.";
        }

        return Chain(fault).Any(link => link is PostgresException { SqlState: PostgresErrorCodes.TooManyConnections })
            ? "The database has no connection left. Raise its max_connections, or run fewer processes."
            : "The database cannot be reached. Try again shortly.";
    }

    /// <summary>For the log.</summary>
    public static string Detail(Exception fault) =>
        $"{(Is(fault) ? Cause(fault) : "")} {fault.GetBaseException().Message}".Trim();

    private static bool IsStoreFull(Exception fault) => fault
        is SqliteException { SqliteErrorCode: SqliteFull } or SqliteException { SqliteExtendedErrorCode: SqliteCannotGrowIndex }
        or PostgresException { SqlState: PostgresErrorCodes.DiskFull };

    private static bool IsFolderFull(Exception fault) => fault is IOException && NoSpace.Contains(fault.HResult);

    private static IEnumerable<Exception> Chain(Exception fault)
    {
        for (Exception? link = fault; link is not null; link = link.InnerException)
        {
            yield return link;
        }
    }
}
