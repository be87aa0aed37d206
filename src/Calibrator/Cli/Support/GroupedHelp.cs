using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>Help with the usual options first and the rest under headings, which the library's own cannot give.</summary>
/// <param name="headingOf">Of a command, by its name.</param>
internal sealed class GroupedHelp(Terminal terminal, Func<string, string?> headingOf) : SynchronousCommandLineAction
{
    private const int NameColumns = 34;
    private const int UsualWidth = 120;
    private const int LeastTextColumns = 30;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        string usage = string.Join(' ', [PathOf(command), .. command.Arguments.Select(UsageOf)]);
        terminal.Output.WriteLine(
            $"{command.Description}\n\nUsage: {usage}{(command.Subcommands.Count > 0 ? " COMMAND" : "")} [options]");
        List("Arguments", command.Arguments.Select(argument => (argument.Name, argument.Description)));
        foreach (IGrouping<string?, Command> group in command.Subcommands.GroupBy(child => headingOf(child.Name)))
        {
            List(group.Key ?? "Commands", group.Select(child => (child.Name, child.Description)));
        }

        IGrouping<string?, Option>[] groups =
        [
            .. command.Options.Union(parseResult.RootCommandResult.Command.Options.OfType<HelpOption>())
                .GroupBy(option => (command as SectionedCommand)?.HeadingOf(option))
                .OrderBy(group => group.Key is not null),
        ];
        foreach (IGrouping<string?, Option> group in groups)
        {
            string heading = group.Key ?? (groups.Length > 1 ? "Usual options" : "Options");
            List(heading, group.Select(option => (UsageOf(option), option.Description)));
        }

        return (int)ExitCode.Done;
    }

    private static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : "calibrate";

    private static string UsageOf(Argument argument)
    {
        string name = argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "…" : "");
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string UsageOf(Option option) =>
        $"{option.Name} {option.HelpName}".TrimEnd() + (option.Required ? " (needed)" : "");

    private static IEnumerable<string> Wrapped(string text, int columns)
    {
        string line = "";
        foreach (string word in text.Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > columns)
            {
                yield return line;
                line = "";
            }

            line = $"{line} {word}".TrimStart();
        }

        yield return line;
    }

    private void List(string heading, IEnumerable<(string Name, string? Text)> entries)
    {
        (string Name, string? Text)[] all = [.. entries];
        if (all.Length == 0)
        {
            return;
        }

        int indent = Math.Min(all.Max(entry => entry.Name.Length) + 4, NameColumns);
        int columns = Math.Max((terminal.Width ?? UsualWidth) - indent - 1, LeastTextColumns);
        string newLine = $"\n{new string(' ', indent)}";
        terminal.Output.WriteLine($"\n{heading}:");
        foreach ((string name, string? text) in all)
        {
            string start = name.Length + 4 > indent ? $"  {name}{newLine}" : $"  {name}".PadRight(indent);
            terminal.Output.WriteLine(start + string.Join(newLine, Wrapped(text ?? "", columns)));
        }
    }
}
