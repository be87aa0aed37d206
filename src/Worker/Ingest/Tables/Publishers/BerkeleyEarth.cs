using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// Berkeley Earth's monthly and annual files. Both give air over sea ice first, which is the one that they recommend.
/// </summary>
internal static class BerkeleyEarth
{
    public static IReadOnlyList<Piece>? Read(Table table, ReadContext context)
    {
        if (UntitledRecord.FrontOf(table, context) is not { } front
            || !(front.Says("Unc.") && front.Says("Five-year") && front.Says("Anomaly")))
        {
            return null;
        }

        // The files of the land alone, and of countries, have the same columns.
        return front.Says("sea ice")
            ? UntitledRecord.Read(front, "Berkeley Earth", isMonthly: front.Says("Month,") || front.Says("Year Month"))
            : throw BadFileException.SetAside(
                "is Berkeley Earth's record of the land or of a region. Use Land_and_Ocean_complete.txt.");
    }
}
