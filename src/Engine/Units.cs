namespace Calibrate.Engine;

/// <summary>The conversions of DICE and of Folini et al., which the reference values rest on.</summary>
internal static class Units
{
    public const double PpmPerGtC = 0.47;
    public const double TonnesCo2PerTonneCarbon = 3.666;

    /// <summary>A price of one trillion USD per Gt, in USD per tonne.</summary>
    public const double UsdPerTonne = 1000;

    /// <summary>A price of one trillion USD per GtC, in USD per tonne of CO2.</summary>
    public const double UsdPerTCo2 = UsdPerTonne / TonnesCo2PerTonneCarbon;
}
