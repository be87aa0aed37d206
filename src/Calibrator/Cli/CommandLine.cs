using System.CommandLine;
using System.CommandLine.Help;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine;

namespace Calibrate.Calibrator.Cli;

/// <summary>Lists the commands, and turns each way of ending into an exit code and at most one message.</summary>
internal static class CommandLine
{
    private static readonly (string Heading, (string Name, Func<Terminal, Command> Create)[] Commands)[] Groups =
    [
        ("Calibrate",
        [
            ("run", terminal => RunCommand.Create(terminal)),
            ("inspect", terminal => InspectCommand.Create(terminal)),
            ("fit", terminal => FitCommand.Create(terminal)),
            ("check", terminal => CheckCommand.Create(terminal)),
            ("constrain", terminal => ConstrainCommand.Create(terminal)),
        ]),
        ("Price",
        [
            ("scc", terminal => SccCommand.Create(terminal)),
            ("social-cost", terminal => SocialCostCommand.Create(terminal)),
            ("sweep", terminal => SweepCommand.Create(terminal)),
            ("attribute", terminal => AttributeCommand.Create(terminal)),
            ("robust", terminal => RobustCommand.Create(terminal)),
            ("stochastic", terminal => StochasticCommand.Create(terminal)),
        ]),
        ("Study a climate",
        [
            ("project", terminal => ProjectCommand.Create(terminal)),
            ("timescales", terminal => TimescalesCommand.Create(terminal)),
            ("compare", terminal => CompareCommand.Create(terminal)),
            ("simplify", terminal => SimplifyCommand.Create(terminal)),
            ("export", terminal => ExportCommand.Create(terminal)),
        ]),
        ("Run the service", ServiceCommands.All),
        ("Look up and check",
        [
            ("list", terminal => ListCommand.Create(terminal)),
            ("verify", terminal => VerifyCommand.Create(terminal)),
            ("benchmarks", terminal => BenchmarksCommand.Create(terminal)),
        ]),
    ];

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal)
    {
        RootCommand root = new("Fits climate emulators to CMIP and Joos benchmarks, tests them, and reports the social cost of carbon.");

        // Building a command loads the code behind it, so only the one that is asked for is built.
        var all = Groups.SelectMany(group => group.Commands).ToArray();
        var named = Array.FindAll(all, command => command.Name == arguments.FirstOrDefault());
        foreach ((_, Func<Terminal, Command> create) in named.Length > 0 ? named : all)
        {
            root.Add(create(terminal));
        }

        root.Options.OfType<HelpOption>().Single().Action = new GroupedHelp(terminal, HeadingOf);

        // A file's name may begin with @.
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Errors.Count > 0
                ? throw UsageFault(parsed)
                : await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = terminal.Output, Error = terminal.Error });
        }
        catch (Exception fault) when (fault is InputException or OperationCanceledException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"error: {Terminal.Printable(fault is OperationCanceledException ? "cancelled." : fault.Message)}");
            return (int)(fault is InputException ? ExitCode.BadInput : ExitCode.Failed);
        }
        catch (Exception defect)
        {
            terminal.Error.WriteLine($"error: Calibrate met a defect of its own. Please report it with these details.\n{defect}");
            return (int)ExitCode.Failed;
        }
    }

    private static string? HeadingOf(string command) =>
        Array.Find(Groups, group => group.Commands.Any(one => one.Name == command)).Heading;

    private static InputException UsageFault(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] allowed = command.Subcommands.Count > 0
            ? [.. command.Subcommands.Select(child => child.Name)]
            : [.. command.Arguments.Select(argument => argument.Name), .. command.Options.Select(option => option.Name)];
        string cause = parsed.UnmatchedTokens.Count > 0 ? $"'{parsed.UnmatchedTokens[0]}' is not known." : parsed.Errors[0].Message;
        return new InputException(command.Name, $"{cause} Allowed: {string.Join(", ", allowed)}.");
    }
}
