namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>DataHub's global-temp: NOAA's and NASA's records in one table, told apart by the column Source.</summary>
internal static class DataHub
{
    public static Notes? Recognise(TableFront front) =>
        front.Has("Mean") && front.Column("Source") is int source
            && Variables.Key(front.FirstDataRow[source]) is "gcag" or "gistemp"
            ? Notes.Observed("DataHub", Variables.AirTemperature, "degC") with
            {
                Columns = front.Read(Variables.AirTemperature, "degC", "Mean"),
                ModelColumn = source,
            }
            : null;
}
