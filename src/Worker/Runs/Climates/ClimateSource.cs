using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Numerics;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>Finds the climate that a user means by a preset's name or a calibration file's path.</summary>
internal static class ClimateSource
{
    /// <summary>A preset or the usual ensemble: a name that stands for no file.</summary>
    public static bool IsPreset(string name) => Presets.All.Find(name) is not null || IsUsualEnsemble(name);

    public static bool IsUsualEnsemble(string name) =>
        name.Equals(ConstrainedEnsemble.UsualName, StringComparison.OrdinalIgnoreCase);

    public static InputException NeedsOneClimate(string name) =>
        new(name, "is an ensemble, and one climate is needed here. scc, project, social-cost and export take an ensemble.");

    public static InputException CannotBeSet() =>
        new("set", "cannot change an ensemble, whose parameters were constrained together. Give constrain another target.");

    /// <summary>Null unless there is such a file, and it holds an ensemble.</summary>
    public static ConstrainedEnsemble? EnsembleIn(string path, NamedFiles files)
    {
        if (IsPreset(path) || !File.Exists(path))
        {
            return null;
        }

        string text = files.Text(path);
        return InputException.Within(
            path,
            () => SettingsReader.Parse(text, path) is var json && EnsembleFile.Describes(json)
                ? EnsembleFile.Read(json)
                : null);
    }

    public static ClimateModel PresetOrFile(string nameOrPath, NamedFiles files)
    {
        if (Presets.All.Find(nameOrPath) is ClimateModel preset)
        {
            return preset;
        }

        if (!File.Exists(nameOrPath))
        {
            throw new InputException(
                "climate", $"'{nameOrPath}' is neither a preset nor a file. Allowed: a calibration file, or {string.Join(", ", Presets.Names)}.");
        }

        string text = files.Text(nameOrPath);
        return InputException.Within(nameOrPath, () => WithPossibleState(CalibrationFile.Parse(text, nameOrPath).ToClimate()));
    }

    // Catches an atmosphere given in ppm and a warming given as an absolute temperature.
    private static ClimateModel WithPossibleState(ClimateModel climate)
    {
        double atmosphereGtC = climate.BindCarbon<Real>().AtmosphereGtC(Real.View(climate.InitialState)).Value;
        double warmingK = climate.Temperature.InitialState[0];
        return atmosphereGtC is not (>= 500 and <= 5000)
            ? throw new InputException("carbon.initialState", $"an atmosphere of {atmosphereGtC:G6} is out of range. Allowed: 500 to 5000 GtC.")
            : warmingK is not (>= -2 and <= 10)
            ? throw new InputException("temperature.initialState", $"a warming of {warmingK:G6} is out of range. Allowed: −2 to 10 K above pre-industrial.")
            : climate;
    }
}
