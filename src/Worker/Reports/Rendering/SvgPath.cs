using System.Text;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>Points as the text of an SVG path, which is most of a large report's size.</summary>
internal static class SvgPath
{
    private const double UnseenPixels = 0.3;

    /// <summary>A missing value leaves a gap, and a point between two gaps is a dot.</summary>
    public static string Of(IEnumerable<(double X, double Y)> points)
    {
        StringBuilder path = new();
        List<(double X, double Y)> stretch = [];
        foreach ((double X, double Y) point in points.Append((0, double.NaN)))
        {
            if (double.IsFinite(point.Y))
            {
                stretch.Add(point);
            }
            else if (stretch.Count > 0)
            {
                Append(path, [stretch[0], .. Corners(stretch, 0, stretch.Count - 1)]);
                stretch.Clear();
            }
        }

        return path.ToString();
    }

    // Steps are taken between rounded places, so their errors do not add up.
    private static void Append(StringBuilder path, (double X, double Y)[] corners)
    {
        (double X, double Y)[] places = [.. corners.Select(one => (Math.Round(one.X, 1), Math.Round(one.Y, 1)))];
        path.Append($"M{places[0].X:0.#} {places[0].Y:0.#}l");
        path.AppendJoin(' ', places.Zip(places.Skip(1), (from, to) => $"{to.X - from.X:0.#} {to.Y - from.Y:0.#}"));
    }

    // Douglas and Peucker (1973): the points after the first that keep the line within an unseen distance of all.
    private static IEnumerable<(double X, double Y)> Corners(List<(double X, double Y)> points, int first, int last)
    {
        (int farthest, double distance) = (first, 0.0);
        for (int index = first + 1; index < last; index++)
        {
            if (Distance(points[index], points[first], points[last]) is double own && own > distance)
            {
                (farthest, distance) = (index, own);
            }
        }

        return distance <= UnseenPixels
            ? [points[last]]
            : [.. Corners(points, first, farthest), .. Corners(points, farthest, last)];
    }

    private static double Distance((double X, double Y) point, (double X, double Y) from, (double X, double Y) to)
    {
        (double dx, double dy) = (to.X - from.X, to.Y - from.Y);
        double along = ((point.X - from.X) * dx + (point.Y - from.Y) * dy) / Math.Max(dx * dx + dy * dy, 1e-12);
        along = Math.Clamp(along, 0, 1);
        return double.Hypot(from.X + along * dx - point.X, from.Y + along * dy - point.Y);
    }
}
