using System.CommandLine;
using Calibrate.Calibrator.Access;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Calibrator.Dashboard;
using Calibrate.Calibrator.Hosting;
using Calibrate.Engine;
using Calibrate.Worker.Jobs.Pruning;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Cli;

internal static class PruneCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string>[] store = [ServiceOptions.Home(), ServiceOptions.Database()];
        Option<string> age = new("--older-than")
        {
            HelpName = "DAYS",
            Description = "The age from which to remove (default: the setting Retention:Days)",
        };
        Option<bool> dryRun = new("--dry-run") { Description = "Only say what would be removed" };
        Command command = new("prune", "Remove a service's old runs and data that nothing current or decided rests on");
        Array.ForEach<Option>([.. store, age, dryRun], command.Add);
        return command.Answering(terminal, (parsed, _) =>
        {
            ServiceSettings settings = ServiceSettings.Load(ServiceOptions.Given(parsed, store), hasHome: true).Settings;
            double days = SettingsReader.Typed<double>(parsed.GetValue(age), age.Name) ?? settings.Retention.Days
                ?? throw new InputException(age.Name, "is missing. Give an age in days.");
            Pruned pruned = days is >= 0 and <= Pruner.MostDays
                ? Prune(settings, days, parsed.GetValue(dryRun))
                : throw new InputException(age.Name, $"{days} is out of range. Allowed: 0 to {Pruner.MostDays} days.");
            return Task.FromResult(new Answer(pruned, () => Blocks(pruned)));
        });
    }

    private static Block[] Blocks(Pruned pruned) =>
    [
        new Paragraph($"{(pruned.DryRun ? "Would remove" : "Removed")} {Show.Size(pruned.Bytes)}."),
        new Paragraph($"Runs: {(pruned.Runs.Count == 0 ? "none" : string.Join(", ", pruned.Runs))}."),
        new Paragraph($"Data sets: {(pruned.DataSets.Count == 0 ? "none" : string.Join(", ", pruned.DataSets))}."),
    ];

    private static Pruned Prune(ServiceSettings settings, double days, bool dryRun)
    {
        string file = Path.Combine(settings.Home, Backend.StoreFile);
        if (settings.Database.Length == 0 && !File.Exists(file))
        {
            throw new InputException(
                "--home", $"{settings.Home} holds no store. Name the service's home folder, or its --database.");
        }

        try
        {
            Database database = settings.Database.Length == 0
                ? Database.Sqlite(file)
                : Database.PostgreSql(settings.Database);
            database.RequireSameVersion();
            return new Pruner(database, TimeProvider.System).Prune(days, dryRun);
        }
        catch (Exception fault) when (fault is RefusedException || Outage.Is(fault))
        {
            throw new IOException(Outage.Detail(fault), fault);
        }
    }
}
