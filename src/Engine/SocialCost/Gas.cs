namespace Calibrate.Engine.SocialCost;

internal enum Gas
{
    Co2,
    Ch4,
    N2o,
}

internal static class Gases
{
    public static string Formula(this Gas gas) => gas.ToString().ToUpperInvariant();

    /// <summary>Tonnes of the gas in a unit of its emissions: a GtC, a Mt of CH4, or a Mt of N2.</summary>
    public static double TonnesPerUnit(this Gas gas) => gas switch
    {
        Gas.Co2 => 1e9 * 44 / 12,
        Gas.Ch4 => 1e6,
        _ => 1e6 * 44 / 28,
    };
}
