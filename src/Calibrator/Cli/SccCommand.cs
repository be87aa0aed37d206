using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Calibration.Report;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Cli;

internal static class SccCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new("scc", "Solve a policy and give the social cost of carbon, in USD per tonne of CO2", terminal);
        PolicyChoice choice = new(command.Field("priceYear"), PolicyRule.Optimal);
        Option<string?> file =
            command.Option("--out", "A CSV file for the paths, period by period; or for an ensemble's members", "FILE");
        Option<string?> members = command.Option(
            "--members", "Solve so many of an ensemble's members (default: a few, which correct the rest)", "N");
        return command.Answering((parsed, context) =>
        {
            int? solves = SettingsReader.Typed<int>(parsed.GetValue(members), members.Name);
            if (context.FindEnsemble(choice.ClimateName(parsed)) is ConstrainedEnsemble ensemble)
            {
                return OfEnsemble(
                    ensemble, choice.PricingFor(ensemble, parsed, context), solves, parsed.GetValue(file), context);
            }

            if (solves is not null)
            {
                throw new InputException(
                    members.Name, $"is for an ensemble, and {choice.ClimateName(parsed)} is one climate.");
            }

            (ClimateModel climate, PolicyCase question) = choice.Read(parsed, context);

            // Both are mostly waiting for their code to be compiled, so they do it side by side.
            Task<Standing> testing = Task.Run(() => Standing.Of(climate, context));
            PolicyResult solve =
                PolicySolver.Solve(question, context.Cancellation).InDollarsOf(context.Specification.PriceYear);
            Standing standing = testing.GetAwaiter().GetResult();
            solve = solve with { Accepted = standing.Accepted, Warnings = [.. standing.Warnings, .. solve.Warnings] };
            if (solve.Converged && parsed.GetValue(file) is string path)
            {
                OutputFolder.Write(path, CsvTable.Render(SolveBlocks.WholePaths(solve.Paths)));
            }

            return new Answer(solve, () => solve.Converged ? Blocks(solve, standing) : [Notice.Warnings(solve.Warnings)]) { Failure = solve.Failure };
        });
    }

    private static Answer OfEnsemble(
        ConstrainedEnsemble ensemble, Pricing pricing, int? solves, string? path, RunContext context)
    {
        const int FewestSolves = 20;
        if (solves < FewestSolves)
        {
            throw new InputException("--members", $"{solves} is too few for percentiles. Allowed: {FewestSolves} or more.");
        }

        var answer = EnsembleAnswer.Of(ensemble, pricing, solves, context);
        if (answer.Converged && path is not null)
        {
            OutputFolder.Write(path, CsvTable.Render(answer.ByMember()));
        }

        return new Answer(answer, answer.Blocks) { Failure = answer.Failure };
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
            SolveBlocks.PathTable(
                solve.Paths) with { Title = $"Prices in {Wording.PathUnit(solve.PriceYear)}", Note = $"{solve.SccNote} {convergence}".TrimStart() },
            .. SolveBlocks.Limits(solve),
            new Paragraph(Wording.StockSccNote),
        ];
    }
}
