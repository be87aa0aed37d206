using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard;

/// <summary>One quantity through the calibrations that have been current, oldest first, as a line in a box of 100 by 100.</summary>
internal sealed record Trend(string Name, string Unit, string Format, IReadOnlyList<(Decision Step, double Value)> Points)
{
    private const double Margin = 10;

    public double Latest => Points[^1].Value;

    /// <summary>Since the calibration before, in words.</summary>
    public string Change => Points switch
    {
        [.., var last, var now] when last.Value != now.Value => $"{(now.Value > last.Value ? "▲" : "▼")} from {Show.Number(last.Value, Format)}",
        [_] => "",
        _ => "unchanged",
    };

    /// <param name="history">Oldest first; the last is current.</param>
    public static IReadOnlyList<Trend> Of(IReadOnlyList<Decision> history)
    {
        Trend Follow(string name, string unit, string format, Func<StoredCalibration, double?> valueOf) => new(
            name, unit, format, [.. history.Where(step => valueOf(step.Calibration) is not null).Select(step => (step, valueOf(step.Calibration)!.Value))]);

        Trend[] all =
        [
            Follow("Classic SCC", history[^1].Calibration.SccYears, "F2", one => one.Scc),
            Follow("Climate sensitivity", "K", "F2", one => one.Ecs),
            .. history[^1].Calibration.Parameters.Select(parameter => Follow(parameter.Name, parameter.Unit, "S4", one => one.ValueOf(parameter.Name))),
        ];
        return [.. all.Where(trend => trend.Points.Count > 0)];
    }

    public double X(int index) => Points.Count == 1 ? 50 : Math.Round(Margin / 2 + ((100 - Margin) * index / (Points.Count - 1)), 2);

    public double Y(int index)
    {
        (double low, double high) = (Points.Min(point => point.Value), Points.Max(point => point.Value));
        return high == low ? 50 : Math.Round(100 - Margin - ((100 - (2 * Margin)) * (Points[index].Value - low) / (high - low)), 2);
    }
}
