using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Worker;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Calibration.Report;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Calibrator.Cli;

/// <summary>Fits one half of a climate. Its file is a whole climate: the other half is the default fit, or that of --with.</summary>
internal static class FitCommand
{
    public static Command Create(Terminal terminal) => new("fit", "Fit a temperature model or a carbon cycle")
    {
        Half(terminal, "temperature", "Fit a temperature model to each abrupt-4xCO2 run supplied, or to the CMIP5 mean", HalfFits.OfTemperature),
        Half(terminal, "carbon", "Fit a carbon cycle to a pulse response of Joos et al.", HalfFits.OfCarbon),
    };

    private static Command Half(Terminal terminal, string half, string description, Func<RunContext, ClimateModel?, HalfFits> fitter)
    {
        CommandBuilder command = new CommandBuilder(half, description, terminal).Field(half).Data();
        Option<string?> with =
            command.Option("--with", "The climate that supplies the other half (default: the fit to the built-in benchmark)", "CLIMATE");
        Option<string?> path = command.Option("--out", "The calibration file to write, or a folder for one file a fit", "PATH");
        return command.Answering((parsed, context) =>
        {
            ClimateModel? other = parsed.GetValue(with) is string name ? context.FindClimate(name) : null;
            HalfFits found = fitter(context, other);
            (FitResult[] results, CalibrationFile[] files, IReadOnlyList<SkippedRun> skipped) = found;
            string[] warnings = [.. context.DataWarnings, .. UnusedData.Warnings(found.Unused)];
            string[] written = parsed.GetValue(path) is string destination ? Write(files, destination) : [];
            string[] failed = [.. results.Where(fit => !fit.Converged).Select(fit => fit.Target)];
            object json = new
            {
                fits = results.Zip(files, WithCalibration),
                skipped,
                warnings,
                files = written,
                dataChecks = context.Prepared.Checked,
                found.Flat10,
                found.Unused,
                context.Data.Corrections,
            };
            return new Answer(json, () => Blocks(found, warnings, written))
            {
                Failure = failed.Length == 0 ? null : $"the fit did not converge for {string.Join(", ", failed)}.",
            };
        });
    }

    private static JsonNode WithCalibration(FitResult fit, CalibrationFile file)
    {
        JsonNode json = JsonSerializer.SerializeToNode(fit, Json.Compact)!;
        json["calibration"] = JsonSerializer.SerializeToNode(file, Json.Compact);
        return json;
    }

    private static string[] Write(CalibrationFile[] files, string destination)
    {
        bool isFile = Path.HasExtension(destination) && !Directory.Exists(destination);
        if (isFile && files.Length > 1)
        {
            throw new InputException("--out", $"there are {files.Length} fits, and '{destination}' names one file. Give a folder.");
        }

        string[] paths = isFile
            ? [destination]
            : [.. FileNames.Distinct(files.Select(file => file.Name)).Select(name => Path.Combine(destination, $"{name}.json"))];
        foreach ((string path, CalibrationFile file) in paths.Zip(files))
        {
            OutputFolder.Write(path, file.ToBytes());
        }

        return paths;
    }

    private static Block[] Blocks(HalfFits found, IEnumerable<string> dataWarnings, string[] written) =>
    [
        .. found.Fits is var fits && fits is [FitResult only]
            ? FitBlocks.One(only)
            :
            [
                FitBlocks.Comparison(fits),
                .. fits.Where(fit => fit.Ranking.Count > 0).Select(EstimateBlocks.Ranking),
                .. fits.Select(fit => fit.Posterior).OfType<PosteriorSummary>().Select(PosteriorBlocks.One),
                Notice.Warnings(
                    fits.SelectMany(
                        fit => fit.Faults().Concat(fit.Warnings).Select(warning => $"{fit.Target}: {warning}"))),
            ],
        .. Flat10Blocks.Table(found.Flat10),
        .. FitBlocks.Skipped(found.Skipped),
        Notice.Warnings(dataWarnings),
        new Notice("Written", Tone.Plain, written),
    ];
}
