namespace Calibrate.Engine.Robust.Growth;

/// <summary>
/// The forcing of the methane and nitrous oxide that are in the air in 2010, as they decay with no more emitted
/// (Rezai and van der Ploeg, A.6, A.7, A.12 and A.16; the expressions are IPCC 2001, Table 6.2). Concentrations are in ppb.
/// </summary>
internal static class OtherGases
{
    public static double OfFund(int t)
    {
        const double BaseCh4 = 790, BaseN2o = 285, IndirectShare = 0.4;
        double ch4 = double.Lerp(BaseCh4, 1775, Math.Pow(1 - 1 / 8.6, t));
        double n2o = double.Lerp(BaseN2o, 323, Math.Pow(1 - 1 / 120.0, t));
        return Change(ch4, n2o, BaseCh4, BaseN2o, 1 + IndirectShare);
    }

    // PAGE counts from its first year's forcing: 0.55 and 0.18 W/m², and 0.022 of gases that last a thousand years.
    public static double OfPage(int t)
    {
        const double FirstCh4 = 1860, FirstN2o = 322;
        double ch4 = double.Lerp(700, FirstCh4, Math.Exp(-t / 10.5));
        double n2o = double.Lerp(270, FirstN2o, Math.Exp(-t / 114.0));
        return 0.55 + 0.18 + Change(ch4, n2o, FirstCh4, FirstN2o, 1) + 0.022 * Math.Exp(-t / 1000.0);
    }

    private static double Change(double ch4, double n2o, double baseCh4, double baseN2o, double ch4Factor) =>
        ch4Factor * 0.036 * (Math.Sqrt(ch4) - Math.Sqrt(baseCh4)) + 0.12 * (Math.Sqrt(n2o) - Math.Sqrt(baseN2o))
        - Overlap(ch4, baseN2o) - Overlap(baseCh4, n2o) + 2 * Overlap(baseCh4, baseN2o);

    // The paper prints 5.31 without its power of ten.
    private static double Overlap(double ch4, double n2o) =>
        0.47 * Math.Log(1 + 2.01e-5 * Math.Pow(ch4 * n2o, 0.75) + 5.31e-15 * ch4 * Math.Pow(ch4 * n2o, 1.52));
}
