using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Robust.Growth;

namespace Calibrate.Engine.Robust;

/// <summary>The defaults recover the tables of Rezai and van der Ploeg.</summary>
internal sealed record RobustSettings
{
    public const int PaperYears = 600;

    public static IReadOnlyList<PaperModule> PaperModules { get; } = [PaperModule.Dice, PaperModule.Page, PaperModule.Fund, PaperModule.Denial];

    [Setting("Economy",
        Catalogue = typeof(RobustEconomies), Unset = "the paper's growth model; annual if you give climates or data")]
    public string? Economy { get; init; }

    [Setting("The paper's modules to include. page has the paper's slip, and page09 has not",
        Unset = "its four; none if you give climates or data")]
    public IReadOnlyList<PaperModule>? Modules { get; init; }

    [Setting("Growth model: the reading that recovers the published results, or the calibration as printed, which does not")]
    public GrowthReading Reading { get; init; } = GrowthReading.Reference;

    [Setting("Growth model: add the decay of today's methane and nitrous oxide to FUND and PAGE")]
    public bool OtherGases { get; init; }

    [Setting("Growth model: horizon", Unit = "yr", Minimum = 400, Maximum = 1500)]
    public int Years { get; init; } = PaperYears;

    [Setting("Hurwicz's weight on the worst case", Minimum = 0, Maximum = 1)]
    public double Pessimism { get; init; } = 0.5;
}

internal static class RobustEconomies
{
    public static IEnumerable<string> Names => EconomyCatalogue.Names.Prepend(GrowthEconomy.Name);
}
