using System.CommandLine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Worker.Runs;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>The CLIMATE argument and --set.</summary>
internal sealed class ClimateChoice(CommandBuilder command)
{
    private readonly Argument<string> argument = command.Field("set").Climate();

    public string Name(ParseResult parsed) => parsed.GetRequiredValue(argument);

    /// <summary>For a command that sets nothing but the climate.</summary>
    public ClimateModel Read(ParseResult parsed, RunContext context)
    {
        Overrides overrides = context.NewOverrides();
        ClimateModel climate = context.FindClimate(Name(parsed)).With(overrides);
        overrides.RequireAllTaken();
        return climate;
    }
}
