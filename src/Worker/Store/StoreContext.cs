using System.Text.Json;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Calibrate.Worker.Store;

/// <summary>The tables, which are the same in SQLite and PostgreSQL.</summary>
internal sealed class StoreContext(DbContextOptions<StoreContext> options) : DbContext(options)
{
    public DbSet<Run> Runs => Set<Run>();

    public DbSet<RunFile> RunFiles => Set<RunFile>();

    public DbSet<RunInput> RunInputs => Set<RunInput>();

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<StoredCalibration> Calibrations => Set<StoredCalibration>();

    public DbSet<Decision> Decisions => Set<Decision>();

    public DbSet<StoredDataSet> DataSets => Set<StoredDataSet>();

    public DbSet<Schedule> Schedules => Set<Schedule>();

    public DbSet<Chunk> Chunks => Set<Chunk>();

    public DbSet<ContentLink> ContentLinks => Set<ContentLink>();

    public DbSet<WithdrawnFile> WithdrawnFiles => Set<WithdrawnFile>();

    public DbSet<Receipt> Receipts => Set<Receipt>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Run>().HasIndex(run => run.State);
        modelBuilder.Entity<Run>().HasIndex(run => run.ScheduleId);
        modelBuilder.Entity<Run>().HasIndex(run => run.AnnouncementsLeft);
        modelBuilder.Entity<RunFile>().HasKey(file => new { file.RunId, file.Path });
        modelBuilder.Entity<RunInput>().HasKey(input => new { input.RunId, input.DataSetId });
        modelBuilder.Entity<RunInput>().HasIndex(input => input.DataSetId);
        modelBuilder.Entity<Chunk>().HasKey(chunk => new { chunk.Key, chunk.Position });
        modelBuilder.Entity<ContentLink>().HasKey(link => new { link.Key, link.Needs });
        modelBuilder.Entity<WithdrawnFile>().HasKey(file => file.Sha256);
        modelBuilder.Entity<Receipt>().HasKey(receipt => receipt.Key);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        void AsJson<T>() => configurationBuilder.Properties<T>().HaveConversion<JsonText<T>>();
        void AsName<T>() => configurationBuilder.Properties<T>().HaveConversion<string>();

        configurationBuilder.Properties<DateTime>().HaveConversion<UtcTime>();
        configurationBuilder.Properties<string>().HaveConversion<TextWithoutNul>();
        AsName<RunState>();
        AsName<JobStep>();
        AsName<CalibrationRole>();
        AsName<DecisionAction>();
        AsJson<RunSpecification>();
        AsJson<IngestSettings>();
        AsJson<CalibrationFile>();
        AsJson<RunBasis>();
        AsJson<EsgfSubscription>();
        AsJson<IReadOnlyList<Doubt>>();
        AsJson<IReadOnlyList<string>>();
        AsJson<IReadOnlyList<SourceFile>>();
        AsJson<IReadOnlyList<SeenFile>>();
        AsJson<IReadOnlyDictionary<string, Verdict>>();
    }

    private sealed class JsonText<T>() : ValueConverter<T, string>(
        value => JsonSerializer.Serialize(value, Json.Compact), text => JsonSerializer.Deserialize<T>(text, Json.Compact)!);

    // SQLite forgets that a time is UTC.
    private sealed class UtcTime() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));

    // PostgreSQL cannot hold a NUL in text.
    private sealed class TextWithoutNul() : ValueConverter<string, string>(text => text.Replace('\0', '\uFFFD'), text => text);
}
