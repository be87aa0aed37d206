using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.SocialCost;

namespace Calibrate.Engine.Tests.SocialCost;

/// <summary>The inputs of the reference cases.</summary>
internal static class Reference
{
    // In the order of ForcingAgent.
    private static readonly string[] Agents =
    [
        "CH4", "N2O", "halogen", "O3", "H2O_stratospheric", "contrails", "land_use", "BC_on_snow", "solar", "volcanic",
        "aerosol-radiation_interactions", "aerosol-cloud_interactions",
    ];

    public static SocialCostCase ThreeGases(params ClimateMember[] climates) =>
        new(climates) { Gases = Enum.GetValues<Gas>(), Years = [2020, 2030] };

    /// <summary>The approximate RFF-SPs, in the order of EPA's 10,000 trials.</summary>
    public static SocioeconomicPath[] EpaDraws()
    {
        static SocioeconomicPath PathOf(int sample, double[][] rows) => SocioeconomicPath.Of(
            sample,
            [.. rows.Select(row => (int)row[1])],
            [.. Enumerable.Range(2, 5).Select(column => rows.Select(row => row[column]).ToArray())]);

        var paths = File.ReadLines(SharedData.PathOf("social-cost/rffsp-reconstructed.csv")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), double.Parse))
            .GroupBy(row => (int)row[0])
            .ToDictionary(rows => rows.Key, rows => PathOf(rows.Key, [.. rows]));
        return [.. SharedData.Column("social-cost/epa-trials.csv", "sample").Select(sample => paths[(int)sample])];
    }

    /// <summary>200 members of an independent constrained ensemble, in 2015.</summary>
    public static ClimateMember[] Members() =>
        [.. SharedData.Rows("constrained/reference/constrained_members.csv").Select(Member)];

    private static ClimateMember Member(Dictionary<string, string> row)
    {
        double Number(string column) => double.Parse(row[column]);
        double[] State(params string[] names) => [.. names.Select(name => Number($"{name}_2015"))];
        ParameterValues Values(Emulator model) =>
            new(model.Parameters, model.Parameters.Select(one => row.ContainsKey(one.Name) ? Number(one.Name) : one.Default));

        double[] carbon = State("pool0", "pool1", "pool2", "pool3", "uptake");
        ClimateModel climate = new(
            $"member {row["member"]}",
            new(StateDependent.Model, Values(StateDependent.Model), 1, Stepping.Exact, carbon),
            new(ThreeLayer.Model, Values(ThreeLayer.Model), 1, Stepping.Exact, State("T0", "T1", "T2")),
            StartYear: 2015,
            "reference");

        IReadOnlyList<YearSeries> agents = BuiltIn.Ssps["ssp245"].AgentsWPerM2!;
        double[] scales = [.. Agents.Select(agent => Number($"scale_{agent}") * (agent == "volcanic" ? 0.6 : 1))];
        double ForcingIn(int year) =>
            Number("forcingOffset") + agents.Zip(scales, (agent, scale) => scale * agent.At(year)).Sum();
        return new(climate, new YearSeries(agents[0].Years, [.. agents[0].Years.Select(ForcingIn)]));
    }
}
