namespace Calibrate.Engine.Benchmarks;

/// <summary>The agents besides CO2 whose forcing IGCC and AR6 publish. Together with CO2 they make the total.</summary>
internal enum ForcingAgent
{
    Methane,
    NitrousOxide,
    Halogens,
    Ozone,
    StratosphericWater,
    Contrails,
    LandUse,
    BlackCarbonOnSnow,
    Solar,
    Volcanic,
    AerosolRadiation,
    AerosolCloud,
}

/// <summary>A pathway that can drive a climate, by calendar year. It holds whichever drivers its source gave.</summary>
/// <param name="Name">An experiment name such as rcp85 or ssp245.</param>
/// <param name="EmissionsGtCPerYear">Fossil plus land-use CO2.</param>
internal sealed record Scenario(
    string Name, YearSeries? EmissionsGtCPerYear, YearSeries? ConcentrationPpm, YearSeries? TotalForcingWPerM2)
{
    /// <summary>The forcing of each <see cref="ForcingAgent"/> in turn, from 1750; null unless all are known.</summary>
    public IReadOnlyList<YearSeries>? AgentsWPerM2 { get; init; }

    /// <summary>The total of single years, where <see cref="TotalForcingWPerM2"/> is in five-year means.</summary>
    public YearSeries? ForcingAtMarksWPerM2 { get; init; }

    /// <summary>The agents' sum, from its mean of 1850–1900, for a run that starts at rest in 1850.</summary>
    public YearSeries? NonCo2WPerM2()
    {
        if (AgentsWPerM2 is not [YearSeries first, ..] agents)
        {
            return null;
        }

        YearSeries sum = new(first.Years, [.. first.Years.Select(year => agents.Sum(agent => agent.At(year)))]);
        double zero = Protocol.PreIndustrial.MeanOf(sum);
        return sum.Map(forcing => forcing - zero);
    }
}
