namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// The observations of the Indicators of Global Climate Change: warming, greenhouse gases and the energy inventory.
/// </summary>
internal static class Igcc
{
    public const string Name = "IGCC";

    public static Notes? Recognise(TableFront front)
    {
        bool hasMidYears = front.Table.Numbers.Number(front.FirstDataRow[0]) % 1 == 0.5;
        if (front.Has("gmst") && (front.Has("timebound_lower") || (front.Has("time") && hasMidYears) || front.IsNamed(Name)))
        {
            return Annual(front, Variables.AirTemperature, "K", "gmst");
        }

        if (front.Has("CO2", "CH4", "N2O", "HFC-134a") && (front.Has("YYYY") || front.Has("timebound_lower")))
        {
            return Annual(front, Variables.Concentration, "ppm", "CO2");
        }

        return front.Has("cryosphere", "ocean_0-700m", "total") ? Annual(front, Variables.Energy, "ZJ", "total") : null;
    }

    private static Notes Annual(TableFront front, string variable, string unit, string title)
    {
        double? Bound(string name) =>
            front.Column(name) is int column ? front.Table.Numbers.Number(front.FirstDataRow[column]) : null;
        return Bound("timebound_upper") - Bound("timebound_lower") is > 1 and var years
            ? throw BadFileException.SetAside($"holds means over {years} years. Use IGCC's annual table.")
            : Notes.Observed(Name, variable, unit) with { Columns = front.Read(variable, unit, title) };
    }
}
