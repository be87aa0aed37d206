namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// NASA's GISTEMP: twelve months to a row, then the annual mean J-D. Hemispheres and land alone have the same layout.
/// </summary>
internal static class Gistemp
{
    public static Notes? Recognise(TableFront front)
    {
        if (!front.Says("J-D D-N"))
        {
            return null;
        }

        bool isLandOnly = front.Says("Station:") || front.Says("meteorological stations only");
        return front.Says("Hemisphere") || isLandOnly
            ? throw BadFileException.SetAside(
                $"holds {(isLandOnly ? "land alone" : "one hemisphere")}. Use GISTEMP's global table, GLB.Ts+dSST.")
            : Notes.Observed("GISTEMP", Variables.AirTemperature, front.Says("0.01 degrees") ? "0.01 degC" : "degC");
    }
}
