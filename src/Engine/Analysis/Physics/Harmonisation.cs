using System.Text.Json.Serialization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Analysis.Physics;

/// <summary>The spread of warming in one year, in K, as each difference goes. Null where a step cannot be taken.</summary>
/// <param name="Instability">Why a spread is an artefact of the time step; null if none is.</param>
internal sealed record SpreadSteps(
    int Year, double OwnForcing, double SameForcing, double? SameParameters, double? SameStructure, string? Instability)
{
    // What a step explains is what it takes off the spread: negative where differences had been cancelling.
    public double ByForcing => OwnForcing - SameForcing;

    public double? ByParameters => Instability is null ? SameForcing - SameParameters : null;

    public double? ByStructure => Instability is null ? SameParameters - SameStructure : null;
}

/// <summary>
/// Removes the differences between climates one by one, towards one source's physics (Calel and Stainforth 2017, Figures
/// 2 to 4). The paper's supplement was not available, so the common start is an assumption.
/// </summary>
/// <param name="Obstacle">Why the parameters cannot be made the same; null if they can.</param>
internal sealed record Harmonisation(string Source, string Scenario, SpreadSteps[] Spreads, string? Obstacle)
{
    public const int StartYear = 2010;
    public const double StartWarmingK = 0.8;

    public static IReadOnlyList<int> Years { get; } = [2100, 2200, 2300];

    [JsonIgnore]
    public YearSeries[] SameParameters { get; init; } = [];

    [JsonIgnore]
    public YearSeries[] SameStructure { get; init; } = [];

    /// <summary>Towards each climate in turn.</summary>
    public static Harmonisation[] Of(
        Scenario scenario, IReadOnlyList<Forecaster> climates, ScenarioComparison sameForcing, CancellationToken cancellation)
    {
        YearSeries[] ownForcing = [.. climates.Select(climate => climate.Run(OwnForcing(climate.Climate, scenario)))];
        SpreadSteps[] firstSteps =
            [.. Years.Select(year =>
                new SpreadSteps(year, ScenarioComparison.SpreadIn(year, ownForcing), sameForcing.Spread.At(year), null, null, null))];
        return Concurrently.Map(climates, source => Towards(source, climates, scenario, firstSteps), cancellation);
    }

    private static Harmonisation Towards(Forecaster source, IReadOnlyList<Forecaster> climates, Scenario scenario, SpreadSteps[] firstSteps)
    {
        YearSeries forcing = scenario.TotalForcingWPerM2!;
        var terms = PhysicalTerms.Of(AtCommonStart(source), forcing.At(StartYear));
        if (source.PublishedEFolding is double published)
        {
            terms = terms with { EffectiveCapacity = PhysicalTerms.GigajoulesPerWattYear * terms.Feedback * published };
        }

        ClimateModule<TemperatureModel>?[] translated =
            [.. climates.Select(climate => terms.Into(AtCommonStart(climate), forcing.At(StartYear)))];
        if (translated.Contains(null))
        {
            string obstacle = terms.EFolding is null
                ? $"{source.Name} has no effective heat capacity at the common start."
                : $"{climates[Array.IndexOf(translated, null)].Name} has no heat capacity that would give it the physics of {source.Name}.";
            return new(source.Name, scenario.Name, firstSteps, obstacle);
        }

        double[] dates = source.DatesFrom(StartYear);
        Forecaster[] sameParameters = [.. climates.Zip(translated, (climate, module) => climate with { Module = module!, StepDates = dates })];
        Forecaster[] sameStructure = [.. sameParameters.Select(climate => climate with { Module = OneBox(terms, climate.Module.Stepping) })];
        YearSeries[] byParameters = [.. sameParameters.Select(climate => climate.Run(forcing))];
        YearSeries[] byStructure = [.. sameStructure.Select(climate => climate.Run(forcing))];
        SpreadSteps[] spreads =
        [
            .. firstSteps.Select(steps => steps with
            {
                SameParameters = ScenarioComparison.SpreadIn(steps.Year, byParameters),
                SameStructure = ScenarioComparison.SpreadIn(steps.Year, byStructure),
                Instability = sameParameters.Concat(sameStructure).Select(climate => climate.InstabilityBefore(steps.Year)).OfType<string>()
                    .FirstOrDefault(),
            }),
        ];
        return new(source.Name, scenario.Name, spreads, null) { SameParameters = byParameters, SameStructure = byStructure };
    }

    // Deeper layers keep their proportion to the surface.
    private static ClimateModule<TemperatureModel> AtCommonStart(Forecaster climate)
    {
        IReadOnlyList<double> own = climate.Climate.Temperature.InitialState;
        double scale = own[0] > 0 ? StartWarmingK / own[0] : 0;
        return climate.Module with { InitialState = [StartWarmingK, .. own.Skip(1).Select(deep => scale * deep)] };
    }

    // Resetting C_up at every step to hold C_eff constant turns a layered model into one box. Each keeps its numerical scheme.
    private static ClimateModule<TemperatureModel> OneBox(PhysicalTerms terms, Stepping stepping) =>
        LaggedWarming.Module(terms.DoublingForcing, terms.Ecs, terms.EFolding!.Value, stepping, StartWarmingK);

    // The scenario's emissions through the climate's own carbon cycle, plus the scenario's forcing other than 5.35 ln(CO2/CO2 in 1765).
    private static YearSeries OwnForcing(ClimateModel climate, Scenario scenario)
    {
        (YearSeries total, YearSeries ppm) = (scenario.TotalForcingWPerM2!, scenario.ConcentrationPpm!);
        double Other(int year) => total.At(year) - 5.35 * Math.Log(ppm.At(year) / 278.05);

        ClimateDynamics<Real> dynamics = climate.Bind<Real>(periodYears: 1);
        double[] state = climate.InitialState;
        YearSeries history = total.Between(total.Years[0], climate.StartYear - 1);
        List<double> forcing = [];
        for (int year = climate.StartYear; year <= Forecaster.LastYear; year++)
        {
            OtherForcing other = new(Other(year), Other(year + 1));
            forcing.Add(dynamics.ForcingOf(Real.View(state), other).TotalWPerM2.Value);
            dynamics.Advance(Real.View(state), scenario.EmissionsGtCPerYear!.At(year), other, year);
        }

        return new([.. history.Years, .. Enumerable.Range(climate.StartYear, forcing.Count)], [.. history.Values, .. forcing]);
    }
}
