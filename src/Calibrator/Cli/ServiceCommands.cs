using System.CommandLine;

namespace Calibrate.Calibrator.Cli;

/// <summary>The commands that run the service, feed it and look after it.</summary>
internal static class ServiceCommands
{
    public static (string Name, Func<Terminal, Command> Create)[] All { get; } =
    [
        ("serve", terminal => ServeCommand.Create(terminal)),
        ("worker", terminal => WorkerCommand.Create(terminal)),
        ("esgf", terminal => EsgfCommand.Create(terminal)),
        ("prune", terminal => PruneCommand.Create(terminal)),
    ];
}
