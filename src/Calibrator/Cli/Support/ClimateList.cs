using System.CommandLine;
using Calibrate.Engine;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>Finishes a command that runs one kind on any number of climates: presets, calibration files and folders of them.</summary>
internal static class ClimateList
{
    public static Command RunningOnClimates(this CommandBuilder command, string kind)
    {
        Argument<string[]> climates =
            new("CLIMATE") { Description = "Presets, calibration files or folders of them", Arity = ArgumentArity.ZeroOrMore };
        command.Command.Add(climates);
        command.Field("name").Field("set").Field("climates").Data().Field("temperature", "temperature-").Field("carbon", "carbon-");

        RunSpecification Adjust(ParseResult parsed, RunSpecification specification)
        {
            string[] given = [.. parsed.GetValue(climates) ?? [], .. specification.Climates ?? []];
            return given.FirstOrDefault(name => name.StartsWith('-') && !Path.Exists(name)) is string stray
                ? throw InputException.Unknown(kind, stray, command.Command.Options.Select(option => option.Name))
                : specification with { Kind = kind, Climates = given.Length == 0 ? null : [.. given.SelectMany(Expand)] };
        }

        return command.Running(Adjust);
    }

    // The folder that a run wrote stands for its calibrations.
    private static IEnumerable<string> Expand(string name)
    {
        if (ClimateSource.IsPreset(name) || !Directory.Exists(name))
        {
            return [name];
        }

        string inner = Path.Combine(name, "calibrations");
        string[] files = Directory.GetFiles(Directory.Exists(inner) ? inner : name, "*.json");
        return files.Length > 0 ? files.Order(StringComparer.Ordinal) : throw new InputException(name, "holds no calibration file (*.json).");
    }
}
