using System.Text.RegularExpressions;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// Forcing by agent, as IGCC and AR6's chapter 7 publish it. Sums stand among the agents, and the last of them is the
/// total.
/// </summary>
internal static partial class AgentForcing
{
    private const string Unit = "W/m2";

    private static readonly (ForcingAgent Agent, string[] Titles)[] Agents =
    [
        (ForcingAgent.Methane, ["ch4"]),
        (ForcingAgent.NitrousOxide, ["n2o"]),
        (ForcingAgent.Halogens, ["halogen", "other_wmghg"]),
        (ForcingAgent.Ozone, ["o3"]),
        (ForcingAgent.StratosphericWater, ["h2o_stratospheric"]),
        (ForcingAgent.Contrails, ["contrails"]),
        (ForcingAgent.LandUse, ["land_use"]),
        (ForcingAgent.BlackCarbonOnSnow, ["bc_on_snow"]),
        (ForcingAgent.Solar, ["solar"]),
        (ForcingAgent.Volcanic, ["volcanic"]),
        (ForcingAgent.AerosolRadiation, ["aerosol-radiation_interactions"]),
        (ForcingAgent.AerosolCloud, ["aerosol-cloud_interactions"]),
    ];

    public static Notes? Recognise(TableFront front)
    {
        if (!front.Has("volcanic"))
        {
            return null;
        }

        if (Percentile().Match(front.Path.Stem) is { Success: true } percentile)
        {
            throw BadFileException.SetAside(
                $"is named {percentile.Value}: it holds a percentile of each forcing, and those do not add. Use the "
                    + "best estimate.");
        }

        ValueColumn[] total = front.Read(Variables.Forcing, Unit, "total", "total_erf", "total forcing");
        ValueColumn[] agents = [.. Agents.SelectMany(one => front.Read(Variables.Of(one.Agent), Unit, one.Titles))];
        bool isIgcc = front.Has("nonco2wmghg", "anthro");
        return total.Length == 0
            ? throw new BadFileException("lists the forcing of single agents, and has no column titled 'total'.")
            : new(isIgcc ? new(Igcc.Name, ExperimentNames.Historical) : new())
            {
                Publisher = isIgcc ? Igcc.Name : "AR6",
                Columns = [.. total, .. agents.Length == Agents.Length ? agents : []],
            };
    }

    [GeneratedRegex(@"(?<![a-z0-9])pc?(05|95|5)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Percentile();
}
