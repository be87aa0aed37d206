using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>What a chart says where the pointer rests.</summary>
internal sealed class Readouts(Chart chart)
{
    private readonly int mostPlaces = chart.IsBrief ? 8 : 45;
    private readonly ChartLine[] named = [.. chart.Lines.Where(line => line.Style != LineStyle.Points && IsNamed(line))];

    /// <summary>The places along the horizontal axis at which values are listed: all, or else round ones.</summary>
    public double[] Places()
    {
        double[] all =
        [
            .. named.SelectMany(line => line.X).Concat(chart.Bands.SelectMany(band => band.X)).Distinct().Order(),
        ];
        if (all.Length <= mostPlaces)
        {
            return all;
        }

        Axis axis = new(all[0], all[^1]);
        return [.. axis.Multiples(axis.Step(mostPlaces)).Append(all[0]).Append(all[^1]).Distinct().Order()];
    }

    public string At(double x)
    {
        IEnumerable<string> lines =
            from line in named
            let value = ValueAt(line.X, line.Y, x)
            where value is not null
            select Named(line.Label, value);
        IEnumerable<string> bands =
            from band in chart.Bands
            let ends = (Low: ValueAt(band.X, band.Low, x), High: ValueAt(band.X, band.High, x))
            where ends is (not null, not null)
            select Named(band.Label, $"{ends.Low} to {ends.High}");
        return string.Join('\n', [Place(x), .. lines, .. bands]);
    }

    /// <summary>One point of a line, under the line's own name.</summary>
    public string Of(ChartLine line, int index) =>
        $"{Place(line.X[index])}\n{Named(line.Label, Numbers.Show(line.Y[index]))}";

    // A faint line is one of a crowd, or a mere rule.
    private static bool IsNamed(ChartLine line) => line.Colour != ChartLine.Faint;

    private static string Named(string label, string value) => label.Length == 0 ? value : $"{label}: {value}";

    // Between two points it is read off the line as drawn, and says so.
    private static string? ValueAt(double[] xs, double[] ys, double x)
    {
        int next = Array.FindIndex(xs, 0, Math.Min(xs.Length, ys.Length), own => own >= x);
        if (next < 0 || (next == 0 && xs[0] != x))
        {
            return null;
        }

        // An upright line is a range.
        if (xs is [double only, double same] && only == same)
        {
            return $"{Numbers.Show(ys[0])} to {Numbers.Show(ys[1])}";
        }

        bool isOwn = xs[next] == x;
        double y = isOwn ? ys[next] : double.Lerp(ys[next - 1], ys[next], (x - xs[next - 1]) / (xs[next] - xs[next - 1]));
        return double.IsFinite(y) ? $"{(isOwn ? "" : "≈")}{Numbers.Show(y)}" : null;
    }

    private string Place(double x) => chart.XNames?[(int)x] ?? $"{chart.XLabel}: {x:G5}";
}
