namespace Calibrate.Calibrator.Dashboard.Forms;

/// <summary>The cron expressions that most schedules want, in words.</summary>
internal static class UsualTimes
{
    public static IReadOnlyList<FormOption> All { get; } =
    [
        new("* * * * *", "every minute"),
        new("0 * * * *", "every hour"),
        new("0 6 * * *", "every day at 06:00 UTC"),
        new("0 6 * * 1", "every Monday at 06:00 UTC"),
        new("0 6 1 * *", "every month, on the 1st at 06:00 UTC"),
    ];

    /// <summary>Null for any other.</summary>
    public static string? WordsFor(string cron) => All.FirstOrDefault(time => time.Value == cron)?.Label;
}
