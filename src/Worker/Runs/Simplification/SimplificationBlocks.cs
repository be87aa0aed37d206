using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Simplification;

/// <summary>The S-DICE regressions, each beside what it costs to use it.</summary>
internal static class SimplificationBlocks
{
    public static Paragraph Introduction(Simplifications result) => new(
        $"The S-DICE regressions, on the path of the {result.Economy} economy under {Wording.PolicyName(result.Policy)}. H is warming in K, M the atmosphere in GtC, "
        + $"E the GtC emitted in a period of {result.PeriodYears} yr, t the period's number, and a prime the next period. A good one-step fit is not a good model: "
        + "the free run feeds an equation its own output, and the SCC is from solving the policy again with it.");

    public static Block[] One(Simplifications result) =>
    [
        new Table(
            "",
            ["Equation", "Regression", "Coefficients (standard errors)", "s", "One-step (%)", "Free run", "Unit", "Free run (%)", "SCC error (%)"],
            result.Equations.Select(Cell[] (equation) =>
            [
                equation.Name,
                equation.Form,
                string.Join(
                    ", ", equation.Coefficients.Zip(equation.StandardErrors, (value, error) => $"{Numbers.Show(value, "S5")}\u00a0({Numbers.Show(error, "S2")})")),
                Cell.Number(equation.S, "S3"),
                Cell.Number(equation.MaxDeviation, "F2"),
                Cell.Number(equation.FreeRunError, "S3"),
                equation.Unit,
                Cell.Number(equation.FreeRunDeviation, "F1"),
                Cell.Number(equation.Repriced?.SccError, "+0.0;-0.0;0.0"),
            ]))
        {
            Note = $"Deviations are the largest along the path. The full model's SCC is {result.FullScc:F2} "
                + $"{Wording.DatedUnit(result.SccYear, result.PriceYear)}"
                + (result.SDice is { Scc: double scc, SccError: double error } ? $"; with temperature-b and carbon-d together it is {scc:F2} ({error:+0.0;-0.0} %)." : "."),
        },
        Notice.Warnings(result.Omitted.Concat(
            result.Equations.Select(equation => (equation.Name, equation.Repriced)).Append((Name: "temperature-b and carbon-d", Repriced: result.SDice))
                .Where(entry => entry.Repriced?.Failure is not null).Select(entry => $"No SCC with {entry.Name}. {entry.Repriced!.Failure}"))),
    ];
}
