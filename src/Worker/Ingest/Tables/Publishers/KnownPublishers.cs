namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// The layouts that say by themselves what a table holds. Each profile gives null for a table that is not its own.
/// </summary>
internal static class KnownPublishers
{
    private static readonly Func<TableFront, Notes?>[] Profiles =
    [
        Magicc.Recognise, Gistemp.Recognise, HadCrut.Recognise, Hector.Recognise, Igcc.Recognise, AgentForcing.Recognise,
        GlobalCarbonBudget.Recognise, IpccAtlas.Recognise, DataHub.Recognise, NoaaCo2.Recognise,
    ];

    public static Notes? Recognise(TableFront front) =>
        Profiles.Select(profile => profile(front)).FirstOrDefault(notes => notes is not null);
}
