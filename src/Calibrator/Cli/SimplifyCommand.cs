using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Simplification;

namespace Calibrate.Calibrator.Cli;

internal static class SimplifyCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new("simplify", "Reduce a climate to one or two equations in several ways, and say what each costs in accuracy", terminal);
        PolicyChoice choice = new(command.Field("priceYear"), PolicyRule.Baseline);
        Option<string?> folder = command.Option("--out", "Folder for the report, and for each simplified climate as a calibration file", "DIR");
        return command.Answering((parsed, context) =>
        {
            context = choice.Into(context, parsed);
            PolicyCase question = choice.Question(context, parsed).Case;
            RunSpecification specification = context.Specification with
            {
                Kind = SimplificationKind.KindName,
                Climates = [choice.ClimateName(parsed)],
                Price = new(),
                Simplify = new SimplifySettings { Economy = question.Economy.Model.Name, Policy = question.Policy },
            };
            return KindCommand.Execute(context with { Specification = specification }, parsed.GetValue(folder));
        });
    }
}
