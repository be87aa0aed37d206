namespace Calibrate.Worker.Ingest.Series;

/// <summary>Where a run starts, and where it leaves the run that it branched from.</summary>
internal sealed record RunOrigin
{
    /// <summary>The run's first year on its own time axis, whether or not that year has a value.</summary>
    public int? FirstYear { get; init; }

    /// <summary>The user gave <see cref="FirstYear"/>.</summary>
    public bool IsStartConfirmed { get; init; }

    /// <summary>The user gave <see cref="BranchYear"/>.</summary>
    public bool IsBranchConfirmed { get; init; }

    /// <summary>The first year that is a scenario's own, once it has been given its history.</summary>
    public int? JoinYear { get; init; }

    public string ParentExperiment { get; init; } = "";

    public string ParentMember { get; init; } = "";

    /// <summary>The branch point as a year of the parent (CMIP6).</summary>
    public double? BranchYear { get; init; }

    /// <summary>The branch point in the parent's time units, which only the parent's own file gives (CMIP5).</summary>
    public double? BranchTime { get; init; }

    /// <summary>Turns a value in this run's time units into a year.</summary>
    public Func<double, double>? YearOfTime { get; init; }
}
