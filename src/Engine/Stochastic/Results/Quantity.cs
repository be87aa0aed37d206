using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Stochastic.Results;

/// <summary>Something that is followed along the simulated paths, and where the direct solution has it.</summary>
/// <param name="Name">As in JSON.</param>
internal sealed record Quantity(string Name, string Title, string Unit, Func<Visit, double> Simulated, Func<PolicyPaths, double[]> Direct)
{
    public static IReadOnlyList<Quantity> All { get; } =
    [
        new("scc", "Social cost of carbon", "USD/tCO2", visit => visit.Scc, paths => paths.Scc),
        new("sccStock", "Stock SCC", "USD/tCO2", visit => visit.SccStock, paths => paths.SccStock),
        new("abatement", "Abatement", "share of industrial emissions", visit => visit.Abatement, paths => paths.Abatement),
        new("temperature", "Warming", "K", visit => visit.State.WarmingK, paths => paths.Temperature),
        new("atmosphere", "Atmosphere", "GtC", visit => visit.State.AtmosphereGtC, paths => paths.Atmosphere),
        new("emissions", "Emissions", "GtCO2/yr", visit => visit.Emissions, paths => paths.Emissions),
        new("saving", "Saving", "share of net output", visit => visit.Saving, paths => paths.Saving),
        new("consumption", "Consumption", "trillion USD/yr", visit => visit.Consumption, paths => paths.Consumption),
    ];

    public bool IsMoney => Unit.Contains("USD", StringComparison.Ordinal);
}
