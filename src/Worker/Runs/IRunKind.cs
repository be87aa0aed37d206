namespace Calibrate.Worker.Runs;

/// <summary>One kind of run. The command line and the service start all kinds the same way.</summary>
internal interface IRunKind
{
    string Name { get; }

    string Title { get; }

    /// <summary>The top-level fields of the specification that this kind reads, by their JSON names.</summary>
    IReadOnlyList<string> Fields { get; }

    /// <summary>
    /// Refuses what is wrong whatever the data hold, and returns the work. It is quick, so that a form can call it.
    /// </summary>
    Func<RunOutput> Prepare(RunContext context);
}
