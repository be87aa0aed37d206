using Calibrate.Engine;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Sources;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>A schedule as a user gives it.</summary>
internal sealed record ScheduleDraft
{
    [Setting("Name")]
    public required string Name { get; init; }

    [Setting("When to scan, as cron in UTC: 0 6 * * 1 is Mondays at 06:00")]
    public string Cron { get; init; } = "* * * * *";

    [Setting("Folders to watch; the operator can add more")]
    public IReadOnlyList<string> Folders { get; init; } = [WatchedFolders.Inbox];

    [Setting("An ESGF index to search as well")]
    public EsgfSubscription? Esgf { get; init; }

    [Setting("Scan on time")]
    public bool Enabled { get; init; } = true;

    [Setting("A what-if, whose runs never become current")]
    public bool NeverCurrent { get; init; }

    [Setting("Hold a run whose SCC moves by this much or more", Minimum = 0, Maximum = 10, IsRate = true)]
    public double MaxSccChange { get; init; } = Schedule.UsualMaxSccChange;

    [Setting("The run to start, to whose data the folders' files are added; {} is the default run")]
    public RunSpecification Specification { get; init; } = new();

    public static ScheduleDraft Of(Schedule saved) => new()
    {
        Name = saved.Name,
        Cron = saved.Cron,
        Folders = saved.Folders,
        Esgf = saved.Esgf,
        Enabled = saved.Enabled,
        NeverCurrent = saved.NeverCurrent,
        MaxSccChange = saved.MaxSccChange,
        Specification = saved.Specification,
    };
}
