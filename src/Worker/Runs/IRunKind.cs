namespace Calibrate.Worker.Runs;

/// <summary>One kind of run. The command line and the service start all kinds the same way.</summary>
internal interface IRunKind
{
    string Name { get; }

    string Title { get; }

    /// <summary>The top-level fields of the specification that this kind reads, by their JSON names.</summary>
    IReadOnlyList<string> Fields { get; }

    /// <summary>The few settings that most users change, by their paths. Forms and help put them first.</summary>
    IReadOnlyList<string> Essentials { get; }

    /// <summary>The climates that it takes where none is named.</summary>
    IReadOnlyList<string> UsualClimates => [];

    /// <summary>What a form offers at first. It may differ from the defaults, which are promised to scripts.</summary>
    /// <param name="current">The name of the current calibration, if there is one.</param>
    RunSpecification FirstDraft(string? current) =>
        new() { Kind = Name, Climates = current is not null && Essentials.Contains("climates") ? [current] : null };

    /// <summary>
    /// Refuses what is wrong whatever the data hold, and returns the work. It is quick, so that a form can call it.
    /// </summary>
    Func<RunOutput> Prepare(RunContext context);
}
