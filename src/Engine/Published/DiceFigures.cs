using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Published;

/// <summary>The output of Nordhaus's GAMS programs, and Traeger's claim that his four states follow DICE-2007.</summary>
internal static class DiceFigures
{
    // GAMS adds 1e-5 to the SCC's denominator, and stops at its own tolerance.
    private const double GamsTolerance = 2e-4;

    public static IEnumerable<PublishedFigure> All(CancellationToken cancellation) =>
        Dice2023Figures.All(cancellation).Concat(EarlierEditions(cancellation));

    private static IEnumerable<PublishedFigure> EarlierEditions(CancellationToken cancellation)
    {
        PolicyResult Solve(string preset, PolicyRule policy) => PolicySolver.Solve(Verification.CaseOf(preset, policy), cancellation);

        static PublishedFigure Scc(string source, string policy, PolicyResult solve, int year, double published, double tolerance = GamsTolerance) =>
            new(source, $"{policy}: SCC in {year} (USD/tCO2)", published, solve.In(year, paths => paths.Scc), tolerance * published);

        const string Dice2016 = "Nordhaus, DICE-2016R (GAMS)";
        foreach ((PolicyRule policy, string objective, double first, double second) in
            new[] { (PolicyRule.Optimal, "4517.31468", 30.6967, 36.7175), (PolicyRule.Baseline, "4485.74346", 31.2310, 37.2541) })
        {
            PolicyResult solve = Solve("dice-2016r", policy);
            yield return PublishedFigure.AsPrinted(Dice2016, $"{policy}: objective", objective, solve.Welfare);
            yield return Scc(Dice2016, $"{policy}", solve, 2015, first);
            yield return Scc(Dice2016, $"{policy}", solve, 2020, second);
        }

        const string Dice2013 = "Nordhaus, DICE-2013R (GAMS)";
        PolicyResult limited = PolicySolver.Solve(Verification.CaseOf("dice-2013r", PolicyRule.Optimal) with { MaxTemperatureK = 2 }, cancellation);
        yield return Scc(Dice2013, "Optimal", Solve("dice-2013r", PolicyRule.Optimal), 2010, 14.7429);
        yield return Scc(Dice2013, "Baseline", Solve("dice-2013r", PolicyRule.Baseline), 2010, 15.4744);
        yield return Scc(Dice2013, "2 K limit", limited, 2010, 36.2745, tolerance: 0.005);

        PolicyResult decadal = Solve("dice-2007", PolicyRule.Optimal);
        double Tax(int year) => Units.TonnesCo2PerTonneCarbon * decadal.In(year, paths => paths.Scc);
        yield return new("Nordhaus, DICE-2007", "Optimal tax in 2005 (USD/tC)", 27, Tax(2005), 0.5);
        yield return new("Nordhaus, DICE-2007", "Optimal tax in 2015 (USD/tC)", 42, Tax(2015), 0.5);

        // The paper draws the two together and prints no values, so the figure is their ratio.
        PolicyResult fourState = PolicySolver.Solve(PolicyCase.Of(Presets.Get("traeger"), FourStateEconomy.Model, PolicyRule.Optimal, Overrides.None), cancellation);
        const string FixedFirstDecade = "DICE-2007's first tax is low because its first decade's warming is fixed.";
        foreach ((int year, double tolerance, string? note) in new[] { (2005, 0.07, FixedFirstDecade), (2015, 0.07, null), (2055, 0.04, null), (2105, 0.04, null) })
        {
            double ratio = fourState.In(year, paths => paths.SccStock) / decadal.In(year, paths => paths.Scc);
            yield return new("Traeger", $"Four-state SCC over DICE-2007's tax in {year} (drawn as close)", 1, ratio, tolerance, note);
        }
    }
}
