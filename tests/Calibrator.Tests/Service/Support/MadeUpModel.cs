namespace Calibrate.Calibrator.Tests.Service.Support;

/// <summary>An abrupt-4xCO2 run in the closed form of the two-layer model (Geoffroy et al. 2013), so its sensitivity is known.</summary>
internal static class MadeUpModel
{
    private const double ForcingWPerM2 = 6.9;

    public static (string Name, string Text) File(string model, double sensitivityK)
    {
        IEnumerable<string> rows = Enumerable.Range(1, 150).Select(year =>
        {
            // The mean over the year of what is left of a mode.
            double Left(double timescale) => timescale * (Math.Exp(-(year - 1) / timescale) - Math.Exp(-year / timescale));

            double left = (0.6 * Left(4)) + (0.4 * Left(230));
            return $"{year},{2 * sensitivityK * (1 - left):F5},{ForcingWPerM2 * left:F5}\n";
        });
        return ($"{model}_abrupt-4xCO2_r1i1p1.csv", $"year,tas,rtnt\n{string.Concat(rows)}");
    }

    public static IEnumerable<(string Name, string Text)> Ensemble(int models) =>
        Enumerable.Range(0, models).Select(index => File($"Model-{index:D2}", 2.6 + (1.2 * index / models)));
}
