using System.Security.Cryptography;
using Calibrate.Engine;
using Calibrate.Worker.Store.Rows;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace Calibrate.Worker.Store;

/// <summary>
/// The way into the store. Writes are short and take turns, across all processes, so each can read, decide and change
/// without a race. Reads never wait.
/// </summary>
internal sealed class Database
{
    // A worker that is cut off in mid-write must not keep the turn.
    private const string TakeTurn = "SET LOCAL idle_in_transaction_session_timeout = '30s'; SELECT pg_advisory_xact_lock(20130001)";
    private const string LockSchema = "SELECT pg_advisory_lock(20130002)";
    private const string UnlockSchema = "SELECT pg_advisory_unlock(20130002)";
    private const int ReadingConnections = 4;
    private const int IdleConnectionSeconds = 20;

    private readonly DbContextOptions<StoreContext> options;
    private readonly DbContextOptions<StoreContext> writing;
    private readonly Lock turn = new();
    private string spentReceipt = "";
    private volatile bool wasFull;

    private Database(DbContextOptions<StoreContext> reading, DbContextOptions<StoreContext> writing, bool isShared) =>
        (options, this.writing, IsShared) = (reading, writing, isShared);

    /// <summary>Other processes may be using it.</summary>
    public bool IsShared { get; }

    public static Database Sqlite(string file)
    {
        string address = new SqliteConnectionStringBuilder { DataSource = file }.ToString();
        DbContextOptions<StoreContext> options = new DbContextOptionsBuilder<StoreContext>().UseSqlite(address).Options;
        return new(options, options, isShared: false);
    }

    public static Database PostgreSql(string connectionString)
    {
        try
        {
            ArgumentException.ThrowIfNullOrEmpty(new NpgsqlConnectionStringBuilder(connectionString).Host);
        }
        catch (Exception fault) when (fault is ArgumentException or KeyNotFoundException)
        {
            throw new InputException("database", "is not a PostgreSQL connection string. Allowed: Host=…;Database=…;Username=…;Password=….");
        }

        DbContextOptions<StoreContext> Options(string purpose, int connections) => new DbContextOptionsBuilder<StoreContext>()
            .UseNpgsql(
                Pool(connectionString, purpose, connections),
                npgsql => npgsql.EnableRetryOnFailure(maxRetryCount: 4, TimeSpan.FromSeconds(2), errorCodesToAdd: null))
            .Options;

        // Writes have their own, so that slow reads cannot keep a worker from renewing its lease.
        return new(Options("reads", ReadingConnections), Options("writes", 1), isShared: true);
    }

    /// <summary>
    /// A connection string with a small pool of its own. Threads wait for a connection, and the server is not used up.
    /// </summary>
    public static string Pool(string connectionString, string purpose, int connections)
    {
        NpgsqlConnectionStringBuilder pool = new(connectionString) { MinPoolSize = 0, MaxPoolSize = connections };
        pool.ApplicationName = $"{pool.ApplicationName ?? "calibrate"} {purpose}";
        pool.ConnectionIdleLifetime = Math.Max(IdleConnectionSeconds, pool.ConnectionPruningInterval);
        return pool.ToString();
    }

    public T Read<T>(Func<StoreContext, T> query)
    {
        using StoreContext store = new(options);
        store.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return query(store);
    }

    /// <summary>
    /// One transaction, which saves whatever <paramref name="change"/> did to the rows. If the connection drops it is
    /// repeated, unless it turns out to have been committed.
    /// </summary>
    public T Write<T>(Func<StoreContext, T> change)
    {
        string receipt = $"write-{Guid.NewGuid():N}";
        bool mayBeCommitted = false;
        T result = default!;
        T Attempt()
        {
            lock (turn)
            {
                using StoreContext store = new(writing);
                using IDbContextTransaction transaction = store.Database.BeginTransaction();
                if (IsShared)
                {
                    store.Database.ExecuteSqlRaw(TakeTurn);
                }

                // With the turn in hand, the earlier attempt has ended one way or the other.
                if (!(mayBeCommitted && store.Receipts.Any(row => row.Key == receipt)))
                {
                    result = change(store);
                    store.SaveChanges();
                    LeaveReceipt(store, receipt);
                    mayBeCommitted = true;
                    transaction.Commit();
                }

                spentReceipt = receipt;
                return result;
            }
        }

        try
        {
            return Read(outer => outer.Database.CreateExecutionStrategy().Execute(Attempt));
        }
        catch (Exception fault) when (Outage.IsDiskFull(fault))
        {
            wasFull = true;
            throw;
        }
    }

    /// <summary>
    /// Throws what keeps the store from serving. After a write has found the disk full, a trial write must succeed.
    /// </summary>
    public void RequireHealthy()
    {
        const int TrialBytes = 1 << 20;

        Read(store => store.Jobs.Any());
        if (wasFull)
        {
            Chunk trial = new() { Key = $"trial-{Guid.NewGuid():N}", Position = 0, Bytes = RandomNumberGenerator.GetBytes(TrialBytes) };
            Write(store => store.Add(trial));
            Write(store => store.Chunks.Where(chunk => chunk.Key == trial.Key).ExecuteDelete());
            wasFull = false;
        }
    }

    /// <summary>For a command that may run beside the service, and so must not change the schema under it.</summary>
    public void RequireSameVersion()
    {
        if (Read(store => !store.Database.GetAppliedMigrations().SequenceEqual(store.Database.GetMigrations())))
        {
            throw new InputException(
                "database", "is not of this version of Calibrate. Start this version's `calibrate serve` on it first.");
        }
    }

    /// <summary>Brings the schema up to date, one process at a time.</summary>
    /// <param name="alsoWhileAlone">Sets up other tables in the same database.</param>
    public void Migrate(Action? alsoWhileAlone = null)
    {
        using StoreContext store = new(options);
        store.Database.OpenConnection();

        // On SQLite, EF's lock is a row, which a process killed in mid-migration leaves behind.
        store.Database.ExecuteSqlRaw(IsShared ? LockSchema : "PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock");
        try
        {
            if (store.Database.GetAppliedMigrations().Except(store.Database.GetMigrations()).Any())
            {
                throw new InputException("database", "was written by a newer version of Calibrate. Upgrade this one, or restore a backup.");
            }

            store.Database.Migrate();
            alsoWhileAlone?.Invoke();
        }
        finally
        {
            if (IsShared)
            {
                store.Database.ExecuteSqlRaw(UnlockSchema);
            }
        }
    }

    // SQLite has no connection to lose. Each receipt replaces this process's last, whose answer was heard.
    private void LeaveReceipt(StoreContext store, string receipt)
    {
        if (IsShared)
        {
            store.Database.ExecuteSql(
                $"""DELETE FROM "Receipts" WHERE "Key" = {spentReceipt}; INSERT INTO "Receipts" ("Key", "At") VALUES ({receipt}, now())""");
        }
    }
}
