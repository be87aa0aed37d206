using System.Text.RegularExpressions;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>
/// Words by which a name says that it holds a part, and not the whole. They can refuse a series, and never identify
/// one.
/// </summary>
internal static partial class PartNames
{
    /// <summary>The word, or null if the name has none for this variable.</summary>
    public static string? In(string name, string variable)
    {
        Match part = variable switch
        {
            Variables.Forcing => Agent().Match(name),
            _ when Variables.QuantityOf(variable) is Quantity.Temperature or Quantity.Flux && !Variables.IsAgent(variable) =>
                RegionOrStatistic().Match(LandAndSea().Replace(name, "_")),
            _ => Match.Empty,
        };
        return part.Success ? part.Value : null;
    }

    [GeneratedRegex(
        @"(?<![a-z0-9])(solar|volcanic|volcanoes|aerosols?|ozone|o3|ch4|methane|n2o|contrails|albedo|land.?use|halogens?|natural|anthro(pogenic)?|(wm)?ghgs?)(?![a-z0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Agent();

    [GeneratedRegex(
        @"(?<![a-z0-9-])(((north|south)(ern)?.?)?hemispheres?|nh|sh|tropics|tropical|(ant)?arctic|land|ocean|sea|sst|crutem\d*|hadsst\d*"
        + @"|tasmax|tasmin|tmax|tmin|clear.?sky)(?![a-z0-9+])",
        RegexOptions.IgnoreCase)]
    private static partial Regex RegionOrStatistic();

    [GeneratedRegex(@"land[-_ +&]*(and)?[-_ ]*(ocean|sea|sst)", RegexOptions.IgnoreCase)]
    private static partial Regex LandAndSea();
}
