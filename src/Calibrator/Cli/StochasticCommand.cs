using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;

namespace Calibrate.Calibrator.Cli;

internal static class StochasticCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder(
            "stochastic", "Price carbon under uncertainty: Traeger's four-state DICE by dynamic programming", terminal)
            .Field("name").Field("set").Field("priceYear").Field("stochastic");
        Argument<string> climate = command.Climate();
        climate.Arity = ArgumentArity.ZeroOrOne;
        climate.Description += "; by default the paper's";
        return command.Running((parsed, specification) =>
            specification with { Kind = "stochastic", Climates = parsed.GetValue(climate) is string name ? [name] : null });
    }
}
