using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.Price;
using Calibrate.Worker.Runs.Settings;
using Microsoft.Extensions.Primitives;

namespace Calibrate.Calibrator.Dashboard.Exploring;

/// <summary>The controls of Explore, as an address sets them, and the price run that they describe.</summary>
internal sealed class ExploredCase
{
    private const int MostClimates = 4;

    private static readonly Dictionary<string, FormField> Settable =
        SettableParameters.Fields(hasEconomy: true, []).ToDictionary(field => field.Field.Name);

    private readonly FormField economy = Setting("price", "economy", "Economy");
    private readonly FormField policy = Setting("price", "policy", "Policy");
    private readonly FormField damages = Setting("policy", "damages", "Damage function");

    /// <param name="usualClimate">For an address that names none.</param>
    public ExploredCase(IReadOnlyDictionary<string, StringValues> query, string usualClimate, StoredChoices choices)
    {
        Climates = Setting("", "climates", "Calibrations") with
        {
            Name = "climate",
            Search = (StoredChoices.SingleClimates, choices.LabelOfClimate),
        };
        economy = economy with { Field = economy.Field with { IsNullable = false } };
        policy = policy with
        {
            Field = policy.Field with { IsNullable = false },
            Options = [.. policy.Options!.Where(option => option.Value != Json.NameOf(PolicyRule.Given))],
        };
        FormField year = Setting("price", "year", "Year of emission") with { Slider = new(2025, 2100, 5) };
        FormField dollars = Setting("", "priceYear", "Year of the dollars") with
        {
            Slider = new(Deflator.FirstYear, Deflator.LastYear, 1),
        };
        (year.InForce, dollars.InForce) = ($"{TodayPricing.Usual.Economy.SccYear}", $"{Deflator.LastYear}");
        FormField premium = Parameter("riskPremium", "Equity premium", new(0, 10, 0.25));
        List<FormField> fields =
        [
            Climates, economy, policy,
            Parameter("timePreference", "Time preference", new(0, 5, 0.1)),
            Parameter("inequalityAversion", "Inequality aversion", new(0.5, 3, 0.05)),
            premium, damages,
            Parameter("damage", "Damages ξ", new(0, 0.015, 0.0001)),
            Sensitivity,
            Parameter("maxTemperature", "Limit on warming", new(1.5, 5, 0.1)),
            year, dollars,
        ];
        fields.ForEach(field => field.Take(query.GetValueOrDefault(field.Name)));
        Climates.Values = query.ContainsKey(Climates.Name) ? [.. Climates.Values.Distinct()] : [usualClimate];
        economy.Values = economy.Values is [] ? [TodayPricing.Usual.Economy.Name] : economy.Values;
        policy.Values = policy.Values is [] ? [Json.NameOf(TodayPricing.Usual.Policy)] : policy.Values;

        // A value that another economy does not take stays in view, and is refused there.
        bool hasPremium = EconomyCatalogue.All.Find(economy.Text)?.Parameters.Any(one => one.Name == premium.Name) == true;
        Fields = [.. fields.Where(field => !ReferenceEquals(field, premium) || hasPremium || premium.Values.Length > 0)];
        Specification = Read(year, dollars);
        SettableParameters.ShowInForce(Fields, economy.Text, Specification?.Policy.Damages, scenario: null);
    }

    public FormField Climates { get; }

    public FormField Sensitivity { get; } = Parameter("ecs", "Climate sensitivity", new(1.5, 6, 0.05));

    public IReadOnlyList<FormField> Fields { get; }

    /// <summary>Null if a field has an error.</summary>
    public RunSpecification? Specification { get; }

    /// <summary>Without its question mark. The years are always in it, since their defaults move on.</summary>
    public string Query => QueryString.Create(Fields.SelectMany(one => ValuesInAddress(one).Select(
        value => KeyValuePair.Create(one.Name, (string?)value)))).Value![1..];

    /// <summary>Its choices in words, besides the climates and the years.</summary>
    public string Terms => string.Join(
        "; ",
        Fields.Where(one => one.Values.Length > 0 && one.Control != Control.Picker && !IsYear(one))
            .Select(one =>
                $"{char.ToLowerInvariant(one.Label[0])}{one.Label[1..]} {one.Text.TrimEnd('%')} {one.Unit}".TrimEnd()));

    /// <param name="climate">As the command line names it.</param>
    public string CommandFor(string climate)
    {
        RunSpecification asked = Specification!;
        string[] words =
        [
            $"calibrate scc {climate} --economy {asked.Price.Economy} --policy {Json.NameOf(asked.Price.Policy!)}",
            .. asked.Policy.Damages is DamageFunction function ? [$"--damages {Json.NameOf(function)}"] : (string[])[],
            .. asked.Set.Select(pair => $"--set {pair.Key}={pair.Value}"),
            $"--year {asked.Price.Year} --price-year {asked.PriceYear}",
        ];
        return string.Join(' ', words);
    }

    private static bool IsYear(FormField field) => field.Field.Shape == FieldShape.Integer;

    private static string[] ValuesInAddress(FormField field) => field switch
    {
        { Values.Length: > 0 } => field.Values,
        { Control: Control.Picker } => [""],
        _ => IsYear(field) ? [field.InForce] : [],
    };

    private static FormField Setting(string section, string name, string label)
    {
        SettingField owner = SettingField.RootOf<RunSpecification>();
        owner = section.Length == 0 ? owner : owner.Fields.Single(field => field.Name == section);
        return new($"{section}.{name}".TrimStart('.'), owner.Fields.Single(field => field.Name == name))
        {
            Name = name,
            Label = label,
        };
    }

    private static FormField Parameter(string name, string label, Slider slider) =>
        Settable[name] with { Name = name, Label = label, Slider = slider };

    private RunSpecification? Read(FormField year, FormField dollars)
    {
        Climates.Error = Climates.Values.Length is 0 or > MostClimates ? $"Choose from one to {MostClimates}." : null;
        if (Fields.Read() is not JsonObject json)
        {
            return null;
        }

        RunSpecification asked = json.Deserialize<RunSpecification>(Json.Compact)!;
        return asked with
        {
            Kind = PriceKind.KindName,
            Price = asked.Price with { Year = asked.Price.Year ?? int.Parse(year.InForce) },
            PriceYear = asked.PriceYear ?? int.Parse(dollars.InForce),
        };
    }
}
