using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Price;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Cli;

internal static class SccCommand
{
    private const int FewestSolves = 20;

    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new("scc", "Solve a policy and give the social cost of carbon, in USD per tonne of CO2", terminal);
        PolicyChoice choice = new(command.Field("price", only: "year").Field("priceYear"), PolicyRule.Optimal);
        Option<string?> file =
            command.Option("--out", "A CSV file for the paths, period by period; or for an ensemble's members", "FILE");
        Option<string?> members = command.Option(
            "--members", "Solve so many of an ensemble's members (default: a few, which correct the rest)", "N");

        return command.Answering((parsed, context) =>
        {
            context = choice.Into(context, parsed);
            int? solves = SettingsReader.Typed<int>(parsed.GetValue(members), members.Name);
            if (context.FindEnsemble(choice.ClimateName(parsed)) is ConstrainedEnsemble ensemble)
            {
                return OfEnsemble(ensemble, solves, parsed.GetValue(file), context);
            }

            return solves is null
                ? OfClimate(choice.Question(context, parsed).Answer(context), parsed.GetValue(file))
                : throw new InputException(
                    members.Name, $"is for an ensemble, and {choice.ClimateName(parsed)} is one climate.");
        });
    }

    private static Answer OfClimate(PolicyResult solve, string? path)
    {
        if (solve.Converged && path is not null)
        {
            OutputFolder.Write(path, CsvTable.Render(SolveBlocks.WholePaths(solve.Paths)));
        }

        var warnings = Notice.Warnings(solve.Warnings);
        Block[] Blocks() =>
            solve.Converged ? [PriceBlocks.Headline(solve), warnings, .. PriceBlocks.Paths(solve)] : [warnings];
        return new(solve, Blocks) { Failure = solve.Failure };
    }

    private static Answer OfEnsemble(ConstrainedEnsemble ensemble, int? solves, string? path, RunContext context)
    {
        if (solves < FewestSolves)
        {
            throw new InputException("--members", $"{solves} is too few for percentiles. Allowed: {FewestSolves} or more.");
        }

        var answer = EnsembleAnswer.Of(ensemble, solves, context);
        if (answer.Converged && path is not null)
        {
            OutputFolder.Write(path, CsvTable.Render(answer.ByMember()));
        }

        return new Answer(answer, answer.Blocks) { Failure = answer.Failure };
    }
}
