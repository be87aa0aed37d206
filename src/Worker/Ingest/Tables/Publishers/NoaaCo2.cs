namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>NOAA's records of CO2, global or at Mauna Loa, whose mean is followed by trends and counts.</summary>
internal static class NoaaCo2
{
    public static Notes? Recognise(TableFront front)
    {
        bool isGrowth = front.Says("growth rate") || front.Says("ann inc");
        bool isNoaa = (front.Says("NOAA") && front.Says("CO2") && !isGrowth) || front.IsNamed("co2_annmean")
            || front.IsNamed("co2_mm_");
        string station = front.Says("Mauna Loa") || front.IsNamed("_mlo") ? "NOAA Mauna Loa" : "NOAA";
        return isNoaa
            ? Notes.Observed(
                station, Variables.Concentration,
                "ppm") with
            { Columns = front.Read(Variables.Concentration, "ppm", "mean", "average") }
            : null;
    }
}
