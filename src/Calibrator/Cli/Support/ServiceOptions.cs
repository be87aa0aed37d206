using System.CommandLine;
using Calibrate.Calibrator.Access;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>The options of serve, worker and prune. Each overrides the setting of its name.</summary>
internal static class ServiceOptions
{
    public static Option<string> Home() => Option("--home", "DIR", $"Folder for the inbox, the store and appsettings.json (default: {ServiceSettings.DefaultHome})");

    public static Option<string> Urls() => Option("--urls", "URL", $"Where to listen; separate several with ; (default: {ServiceSettings.DefaultUrl})");

    public static Option<string> Database() => Option("--database", "TEXT", "A PostgreSQL connection string, which is better kept in CALIBRATE_Database");

    public static Option<string> Workers() => Option("--workers", "N", "Jobs to work on at once (default: one for each core)");

    public static Command Command(string name, string description, Option<string>[] options, Func<Dictionary<string, string?>, CancellationToken, Task> run)
    {
        Command command = new(name, description);
        Array.ForEach(options, command.Add);
        command.SetAction((parsed, cancellation) => run(Given(parsed, options), cancellation));
        return command;
    }

    public static Dictionary<string, string?> Given(ParseResult parsed, Option<string>[] options) =>
        options.Where(option => parsed.GetValue(option) is not null)
            .ToDictionary(option => option.Name.TrimStart('-'), parsed.GetValue);

    private static Option<string> Option(string flag, string valueName, string help) => new(flag) { HelpName = valueName, Description = help };
}
