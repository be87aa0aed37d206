using Calibrate.Engine.Analysis;
using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Published;

/// <summary>The figures of "DICE Simplified", on the baseline path of DICE-2016R.</summary>
internal static class SDiceFigures
{
    private const string Source = "Ikefuji et al., S-DICE";

    public static IEnumerable<PublishedFigure> All(CancellationToken cancellation)
    {
        PolicyCase question = Verification.CaseOf("dice-2016r", PolicyRule.Baseline);
        PolicyResult path = PolicySolver.Solve(question, cancellation);
        Simplifications ours = new SDice(question, path, cancellation).Run();
        IReadOnlyList<Mode> modes = Timescales.Of(question.Climate).Temperature;

        SimplifiedEquation Equation(string name) => ours.Equations.Single(equation => equation.Name == name);

        static PublishedFigure Printed(string quantity, string printed, double value, string? note = null) =>
            PublishedFigure.AsPrinted(Source, quantity, printed, value, note);

        return
        [
            Printed("Fast temperature eigenvalue", "0.8697", modes[0].Eigenvalue),
            Printed("Slow temperature eigenvalue", "0.9771", modes[1].Eigenvalue),
            Printed("Warming at its peak, in 2270 (K)", "7.2", path.In(2270, paths => paths.Temperature)),
            Printed("Atmosphere at its peak, in 2230 (GtC)", "2707", path.In(2230, paths => paths.Atmosphere)),
            Printed("temperature-a: s (K)", "0.0032", Equation("temperature-a").S),
            Printed(
                "temperature-a: largest deviation (%)", "0.43", Equation("temperature-a").MaxDeviation, "The same regression, with the same s, gives a larger one."),
            Printed("temperature-b: constant", "-2.8672", Equation("temperature-b").Coefficients[0]),
            Printed("temperature-b: H", "0.8954", Equation("temperature-b").Coefficients[1]),
            Printed("temperature-b: ln M'", "0.4622", Equation("temperature-b").Coefficients[2]),
            Printed("carbon-d: M", "0.9942", Equation("carbon-d").Coefficients[0]),
            Printed("damage: ξ*", "0.00265", Equation(DamageRefit.Name).Coefficients[0]),
            new(Source, "SCC with both equations over DICE's (said to be close)", 1, ours.SDice?.Scc / ours.FullScc, 0.05, "Run freely, carbon-d drifts far from the path that it was fitted to."),
        ];
    }
}
