using System.Text.RegularExpressions;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// The Met Office's HadCRUT: a summary with confidence limits, or an ensemble, whose mean is taken. Only its name tells
/// its region.
/// </summary>
internal static partial class HadCrut
{
    public static Notes? Recognise(TableFront front)
    {
        var notes = Notes.Observed("HadCRUT", Variables.AirTemperature, "degC");
        int[] members =
            [.. front.Headings.Index().Where(column => Member().IsMatch(column.Item.Name)).Select(column => column.Index)];
        if (members.Length > 0 && front.Has("Fraction of area represented"))
        {
            ValueColumn mean = new(
                members[0], new($"the mean of {members.Length} realizations", "degC"), Variables.AirTemperature, new())
            {
                Terms = [.. members.Select(index => (index, 1.0 / members.Length))],
            };
            return notes with { Columns = [mean] };
        }

        return front.Says("Anomaly (deg C) Lower confidence limit") || front.IsNamed("HadCRUT")
            ? notes with { Columns = front.Read(Variables.AirTemperature, "degC", "Anomaly") }
            : null;
    }

    [GeneratedRegex(@"^Realization\s*\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex Member();
}
