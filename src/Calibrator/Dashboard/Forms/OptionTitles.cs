using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Dashboard.Forms;

/// <summary>A field's choices, each with a title where its name alone would not tell a newcomer enough.</summary>
internal static class OptionTitles
{
    private static readonly Dictionary<(Type, string), string> Titles = new (Enum Choice, string Title)[]
    {
        (PolicyRule.Optimal, "the cuts that are worth their cost"),
        (PolicyRule.Baseline, "a low carbon price"),
        (PolicyRule.None, "no cuts at all"),
        (PolicyRule.Given, "your own path"),
        (DamageFunction.Quadratic, "1 − ξT² of output is left"),
        (DamageFunction.Ratio, "1/(1 + ξT²) of output is left"),
        (DamageFunction.HowardSterner, "Howard and Sterner (2017)"),
        (DamageFunction.Weitzman, "half of output is lost at 6 K"),
    }.ToDictionary(one => (one.Choice.GetType(), Json.NameOf(one.Choice)), one => one.Title);

    /// <summary>Null where any value will do.</summary>
    public static FormOption[]? Of(SettingField field) => field.Shape switch
    {
        FieldShape.Flag => [new("true", "yes"), new("false", "no")],
        FieldShape.Text => field.Choices?.Select(choice => Titled(choice, TitleOf(choice, field))).ToArray(),
        FieldShape.List => Of(field.Element),
        _ => null,
    };

    public static FormOption Titled(string name, string? title) => new(name, title is null ? name : $"{name}: {title}");

    private static string? TitleOf(string choice, SettingField field) => field.Name switch
    {
        "economy" or "economies" => EconomyCatalogue.All.Find(choice)?.Title,
        "model" when choice == "best" => "whichever suits the data best",
        "model" => Emulators.Temperature.Find(choice)?.Title ?? Emulators.Carbon.Find(choice)?.Title,
        _ => Titles.GetValueOrDefault((field.Type, choice)),
    };
}
