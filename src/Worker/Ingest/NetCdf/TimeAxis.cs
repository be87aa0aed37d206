using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The span of time that each step of a variable stands for.</summary>
internal sealed record TimeAxis(int Axis, Sample[] Spans, CfCalendar Calendar, Func<double, double> YearOfTime, string Step)
{
    private const double DayInYears = 1.0 / 360;

    public static TimeAxis Of(NetCdfVariable variable, NetCdfFile file)
    {
        NetCdfVariable time = CoordinateOf(variable, file) ?? throw new BadFileException($"{variable.Name} has no time coordinate.");
        if (time.Shape[0] is 0 or > Limits.TimeSteps)
        {
            throw new BadFileException($"has {time.Shape[0]:N0} time steps; 1 to {Limits.TimeSteps:N0} are allowed.");
        }

        string calendarName = time.Attributes.Text("calendar", "calendar_type");
        var calendar = CfCalendar.Named(calendarName);
        string units = time.Attributes.Text("units") is "" && Variables.Key(time.Name) is "year" or "years" ? "year" : time.Attributes.Text("units");
        Func<double, double> yearOfTime = TimeUnits.Parse(units, calendar) ?? throw new BadFileException(
            $"has the time units {BadFileException.Quote(units)}. Allowed: those like 'days since 1850-01-01', and 'day as %Y%m%d.%f'.");

        double[] Years(double[] times) => Array.ConvertAll(times, value => yearOfTime(value) is var year && double.IsFinite(year)
            ? year
            : throw new BadFileException($"has a time that is missing or beyond year {Limits.Year:N0}: {value} {units}."));

        Sample[]? spans = file.BoundsOf(time) is { Shape: [var steps, 2] } bounds && steps == time.Shape[0]
            && bounds.ReadAll() is var edges && !edges.Any(double.IsNaN)
            ? FromBounds(Years(edges), calendar)
            : null;
        string step = $"Placed time by its {(spans is null ? "stamps, for want of bounds" : "bounds")}, "
            + $"in the {(calendarName.Length > 0 ? calendarName : "standard")} calendar.";
        if (spans is null)
        {
            double[] stamps = Years(time.ReadAll());
            bool annual = units == "year" || file.Globals.Text("frequency") is "yr" or "year";
            spans = TimeStamps.Spread(stamps, stamps, calendar, stepIfAlone: annual ? 1 : 1.0 / 12);
        }

        return new(Array.IndexOf(variable.Dimensions, time.Dimensions[0]), spans, calendar, yearOfTime, step);
    }

    public static NetCdfVariable? CoordinateOf(NetCdfVariable variable, NetCdfFile file) => file.Variables
        .Where(other => other != variable && other.Dimensions is [var dimension] && IsTime(other)
            && variable.Dimensions.Contains(dimension) && variable.Shape[Array.IndexOf(variable.Dimensions, dimension)] == other.Shape[0])
        .MaxBy(other => other.Name == other.Dimensions[0]);

    public static bool IsTime(NetCdfVariable variable) =>
        Variables.Key(variable.Name) is "time" or "year" or "years" || variable.Attributes.Text("axis") == "T"
        || variable.Attributes.Text("units").Contains(" since ") || variable.Attributes.Text("units").Contains(" as %");

    /// <summary>Null where the bounds have no width, as some tools leave them.</summary>
    private static Sample[]? FromBounds(double[] edges, CfCalendar calendar)
    {
        Sample[] spans = [.. edges.Chunk(2).Select(pair => new Sample(pair.Min(), pair.Max(), 0))];
        double[] lengths = [.. spans.Select(span => span.Length).Order()];
        double usual = lengths[lengths.Length / 2];
        if (lengths[0] <= 0)
        {
            return null;
        }

        if (lengths[^1] > 1.5)
        {
            throw new BadFileException($"has a time step of {lengths[^1]:G3} years. Allowed: annual means and anything finer.");
        }

        // NCO's ncra averages the bounds too, which leaves an annual mean one month wide at the very middle of its year.
        if (usual is > 26 * DayInYears and < 0.1 && spans.All(span => Math.Abs(span.Middle - Math.Floor(span.Middle) - 0.5) < 0.02))
        {
            return Array.ConvertAll(spans, span => Sample.OfYear((int)Math.Floor(span.Middle), 0));
        }

        // Some writers end a month on its last day, and cdo bounds a year by the stamps of its first and last months.
        double Snapped(double edge) => calendar.MonthAround(edge + 1.01 * DayInYears, 0).Start is var start && start > edge ? start : edge;
        return Array.ConvertAll(spans, span =>
            usual > 0.9 && spans.Length > 2 && span.Length > Math.Min(usual, 1) - 0.01 ? Sample.OfYear((int)Math.Floor(span.Middle), 0)
            : span.Length > 26 * DayInYears ? new(Snapped(span.Start), Snapped(span.End), 0)
            : span);
    }
}
