using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Calibration.Report;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Calibrator.Cli;

internal static class SccCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new("scc", "Solve a policy and give the social cost of carbon, in USD per tonne of CO2", terminal);
        PolicyChoice choice = new(command.Field("priceYear"), PolicyRule.Optimal);
        Option<string?> file = command.Option("--out", "A CSV file for the paths, period by period", "FILE");
        return command.Answering((parsed, context) =>
        {
            (ClimateModel climate, PolicyCase question) = choice.Read(parsed, context);

            // Both are mostly waiting for their code to be compiled, so they do it side by side.
            Task<Standing> testing = Task.Run(() => Standing.Of(climate, context));
            PolicyResult solve =
                PolicySolver.Solve(question, context.Cancellation).InDollarsOf(context.Specification.PriceYear);
            Standing standing = testing.GetAwaiter().GetResult();
            solve = solve with { Accepted = standing.Accepted, Warnings = [.. standing.Warnings, .. solve.Warnings] };
            if (solve.Converged && parsed.GetValue(file) is string path)
            {
                OutputFolder.Write(path, CsvTable.Render(PolicyBlocks.WholePaths(solve.Paths)));
            }

            return new Answer(solve, () => solve.Converged ? Blocks(solve, standing) : [Notice.Warnings(solve.Warnings)]) { Failure = solve.Failure };
        });
    }

    private static Block[] Blocks(PolicyResult solve, Standing standing)
    {
        string convergence = $"Welfare {solve.Welfare:F5}. Converged in {solve.Iterations} iterations, "
            + $"with an optimality residual of {solve.OptimalityResidual:0.0e0}.";
        return
        [
            new Headline(
                solve.Climate,
                standing.Accepted ? Tone.Good : Tone.Caution,
                $"{solve.Scc:F2}",
                Wording.DatedUnit(solve.SccYear, solve.PriceYear),
                Wording.SccDefinition(solve)),
            Notice.Warnings(solve.Warnings),
            PolicyBlocks.PathTable(solve.Paths) with { Note = $"{solve.SccNote} {convergence}".TrimStart() },
            .. PolicyBlocks.Limits(solve),
            new Paragraph(Wording.StockSccNote),
        ];
    }
}
