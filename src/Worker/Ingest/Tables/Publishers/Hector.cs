namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// Hector's input tables. Uptake is listed apart from emissions, and of the forcings only RF_tot_constrain is a total.
/// </summary>
internal static class Hector
{
    public static Notes? Recognise(TableFront front) => !front.Has("ffi_emissions", "luc_emissions") ? null : new(new())
    {
        Publisher = "Hector",
        Columns =
        [
            Net(front, Variables.FossilEmissions, "ffi_emissions", "daccs_uptake"),
            Net(front, Variables.LandEmissions, "luc_emissions", "luc_uptake"),
            .. front.Read(Variables.Concentration, "ppm", "CO2_constrain"),
            .. front.Read(Variables.Forcing, "W/m2", "RF_tot_constrain"),
        ],
    };

    private static ValueColumn Net(TableFront front, string variable, string emissions, string uptake)
    {
        ValueColumn gross = front.Read(variable, "GtC/yr", emissions)[0];
        return front.Column(uptake) is int removed
            ? gross with { Heading = gross.Heading with { Name = $"{emissions} less {uptake}" }, Terms = [(gross.Index, 1), (removed, -1)] }
            : gross;
    }
}
