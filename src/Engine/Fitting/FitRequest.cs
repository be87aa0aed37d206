using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Fitting;

/// <summary>Holds a fit's settings against the emulators that they are meant for.</summary>
internal static class FitRequest
{
    /// <summary>Refuses settings that are wrong whatever the data hold, and gives the parameters that they leave free.</summary>
    public static SearchSpace SpaceOf(Emulator model, FitSettings settings, IReadOnlyList<string> experiments, string section)
    {
        if (settings.Weights.Keys.Except(experiments, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is string unknown)
        {
            throw InputException.Unknown($"{section}.weights", unknown, experiments);
        }

        if (settings.Weights.Count > 0 && !settings.Weights.Values.Any(weight => weight > 0))
        {
            throw new InputException($"{section}.weights", "leaves nothing to fit. Give at least one experiment a weight above 0.");
        }

        if (settings.Weights.Keys.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key is string repeated)
        {
            throw new InputException($"{section}.weights.{repeated}", "is given twice. Give it one value.");
        }

        return settings.Loss == Loss.Max && (settings.Noise != NoiseModel.White || settings.Prior.Count > 0 || settings.Posterior)
            ? throw new InputException(
                $"{section}.loss", "max is no likelihood, so it takes no AR(1) noise, prior or posterior. Allowed with those: squares, robust.")
            : SearchSpace.Of(model, settings, section);
    }

    /// <summary>The settings without what they say of parameters that this emulator lacks.</summary>
    public static TSettings SettingsFor<TSettings>(Emulator model, TSettings settings)
        where TSettings : FitSettings
    {
        Dictionary<string, TValue> Own<TValue>(IReadOnlyDictionary<string, TValue> given) => given.Where(pair => Has(model, pair.Key)).ToDictionary();

        return settings with
        {
            Free = [.. settings.Free.Where(name => Has(model, name))],
            Fix = Own(settings.Fix),
            Min = Own(settings.Min),
            Max = Own(settings.Max),
            Prior = Own(settings.Prior),
        };
    }

    /// <summary>Validates the settings for the emulator named, or for every one that may prove best, and gives those.</summary>
    public static Emulator[] Validate<TModel>(
        Catalogue<TModel> catalogue, string name, FitSettings settings, IReadOnlyList<string> experiments, string section)
        where TModel : Emulator
    {
        bool isOpen = name == FitSettings.Best;
        Emulator[] models = isOpen ? [.. catalogue.Entries.Where(model => model.FitsData)] : [catalogue.Get(name, $"{section}.model")];
        foreach (Emulator model in models)
        {
            SpaceOf(model, isOpen ? SettingsFor(model, settings) : settings, experiments, section);
        }

        string[] parameters = [.. settings.Free, .. settings.Fix.Keys, .. settings.Min.Keys, .. settings.Max.Keys, .. settings.Prior.Keys];
        return isOpen && parameters.FirstOrDefault(parameter => !models.Any(model => Has(model, parameter))) is string unknown
            ? throw InputException.Unknown(section, unknown, models.SelectMany(model => model.Parameters).Select(parameter => parameter.Name).Distinct())
            : models;
    }

    private static bool Has(Emulator model, string name) =>
        model.Settable.Any(parameter => parameter.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
