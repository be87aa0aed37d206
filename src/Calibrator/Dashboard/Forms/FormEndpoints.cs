using Calibrate.Calibrator.Api;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Calibrator.Dashboard.Forms;

/// <summary>What the forms' scripts ask for. They are part of the pages, and not of the API.</summary>
internal static class FormEndpoints
{
    public const string Search = "/forms/search";
    public const string InForce = "/forms/in-force";

    public static void Map(WebApplication app)
    {
        app.MapGet($"{Search}/{{among}}", (string among, string? q, StoredChoices choices) => choices.Matching(among, q))
            .ExcludeFromDescription();
        app.MapGet(InForce, ValuesInForce).ExcludeFromDescription();
    }

    private static Dictionary<string, string> ValuesInForce(string? economy, string? damages, string? scenario)
    {
        FormField[] fields = [.. SettableParameters.Fields(hasEconomy: true, [])];
        SettableParameters.ShowInForce(fields, economy, RequestBody.Query<DamageFunction>(damages, "damages"), scenario);
        return fields.ToDictionary(field => field.Name, field => field.InForce);
    }
}
