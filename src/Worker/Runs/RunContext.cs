using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Parameters;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs;

/// <param name="Done">Of <paramref name="Total"/> parts of this stage.</param>
internal sealed record RunProgress(string Stage, int Done = 0, int Total = 0);

/// <summary>A specification with its data read: what every command and every kind of run starts from.</summary>
internal sealed record RunContext(RunSpecification Specification, DataSet Data, PreparedData Prepared, CancellationToken Cancellation)
{
    private readonly Lazy<BenchmarkSet> benchmarks = new(() => BenchmarksFor(Specification, Prepared));
    private readonly Lazy<BenchmarkSet> cmip6 = new(() => BuiltIn.Cmip6.WithDrivers(Prepared.Scenarios));

    public NamedFiles Files { get; init; } = new();

    /// <summary>The service's way to find a climate, which reads no path; null on the command line.</summary>
    public Func<string, ClimateModel>? StoredClimates { get; init; }

    /// <summary>The same for an ensemble. It gives null for a name of another form.</summary>
    public Func<string, ConstrainedEnsemble?>? StoredEnsembles { get; init; }

    /// <summary>Null on the command line, where a process does one run.</summary>
    public RecentWork? Recent { get; init; }

    /// <summary>May be called from several threads.</summary>
    public Action<RunProgress> Report { get; init; } = _ => { };

    /// <summary>The built-in benchmarks, with whatever the data replace.</summary>
    public BenchmarkSet Benchmarks => benchmarks.Value;

    public BenchmarkSet Cmip6Benchmarks => cmip6.Value;

    public PriceOverrides PriceAnyway => new(Specification);

    public IEnumerable<string> DataWarnings =>
        Data.Problems.Select(problem => $"{problem}").Concat(Data.Warnings).Concat(Prepared.Warnings)
            .Concat(Data.Corrections.Select(line => $"Corrected: {line}."));

    public static RunContext Load(RunSpecification specification, bool skipHashes = false, CancellationToken cancellation = default)
    {
        DataSet data = DataLoader.Load(specification.Data, specification.Ingest, cancellation, skipHashes);
        return new RunContext(specification, data, PreparedData.From(data, specification.Ingest), cancellation);
    }

    public ClimateModel FindClimate(string name)
    {
        if (ClimateSource.IsUsualEnsemble(name) || StoredEnsembles?.Invoke(name) is not null)
        {
            throw ClimateSource.NeedsOneClimate(name);
        }

        return StoredClimates is null ? ClimateSource.PresetOrFile(name, Files) : StoredClimates(name);
    }

    /// <summary>Null if the name is not that of an ensemble.</summary>
    public ConstrainedEnsemble? FindEnsemble(string name)
    {
        if (ClimateSource.IsUsualEnsemble(name))
        {
            return Constrainer.Usual.Ensemble;
        }

        return StoredClimates is null ? ClimateSource.EnsembleIn(name, Files) : StoredEnsembles?.Invoke(name);
    }

    /// <summary>The specification's climates, or else the usual ones. Files from two runs often bear one name, so repeats are numbered.</summary>
    public ClimateModel[] Climates(params IReadOnlyList<string> usual) => new DistinctNames([]).Of((Specification.Climates ?? usual).Select(FindClimate));

    /// <inheritdoc cref="RecentWork.Recall"/>
    public T Recall<T>(object inputs, Func<T> work) => Recent is null ? work() : Recent.Recall(inputs, work);

    public Overrides NewOverrides() => new(Specification.Set);

    /// <summary>What a climate of this era is tested against.</summary>
    public BenchmarkSet ReferenceFor(CmipEra? era) => Specification.Tests.UsesCmip6(era) ? Cmip6Benchmarks : Benchmarks;

    public Acceptance Test(ClimateModel climate) =>
        new FourTests(ReferenceFor(climate.Era), Specification.Tests).Run(climate);

    /// <summary>The runs that the tests refer to, where the data are their reference.</summary>
    public IEnumerable<ModelRun> ReferenceRuns() => Specification.Tests.Ensemble == ReferenceEnsemble.Data
        ? Prepared.Runs.Where(run => Benchmarks.EnsembleExperiments.Contains(run.Experiment))
        : [];

    private static BenchmarkSet BenchmarksFor(RunSpecification specification, PreparedData data)
    {
        BenchmarkSet set = BuiltIn.Benchmarks.WithDrivers(data.Scenarios);
        return specification.Tests.Ensemble == ReferenceEnsemble.Data ? set.WithEnsembles(data.Runs, "tests.ensemble") : set;
    }
}
