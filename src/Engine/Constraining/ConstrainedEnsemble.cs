using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Constraining;

/// <summary>Equally likely climates, with the history that gives each its state in any year.</summary>
/// <param name="Members">A row each, in the order of <see cref="ColumnsOf"/>.</param>
internal sealed record ConstrainedEnsemble(
    string Name, string Source, TemperatureModel Emulator, History History, IReadOnlyList<double[]> Members)
{
    /// <summary>The name of the one that needs no data.</summary>
    public const string UsualName = "constrained";

    /// <summary>The SHA-256 of each file that it was made from.</summary>
    public IReadOnlyList<string> SourceHashes { get; init; } = [];

    private int[] Capacities => ClimatePrior.CapacitiesOf(Emulator);

    /// <summary>
    /// The emulator's parameters, the factor on each agent's forcing, and r0, rC and rT as they are from 1750.
    /// </summary>
    public static Parameter[] ColumnsOf(TemperatureModel emulator) =>
    [
        .. emulator.Parameters,
        .. Enum.GetNames<ForcingAgent>()
            .Select(agent => new Parameter($"scale{agent}", "", "Factor on this agent's forcing", 1, -10, 10)),
        .. StateDependent.Model.Parameters.TakeLast(3),
    ];

    public double[] Column(string name)
    {
        int index = Array.FindIndex(ColumnsOf(Emulator), column => column.Name == name);
        return [.. Members.Select(member => member[index])];
    }

    /// <summary>Some items, from the middles of equal shares of them all.</summary>
    public static T[] EvenlySpaced<T>(T[] ordered, int count) => count >= ordered.Length
        ? ordered
        : [.. Enumerable.Range(0, count).Select(index => ordered[(int)((index + 0.5) * ordered.Length / count)])];

    public ParameterValues LayersOf(double[] member) => new(Emulator.Parameters, member[..Emulator.Parameters.Count]);

    public double[] ScalesOf(ForcingAgent agent) => Column($"scale{agent}");

    public double[] EcsK() => [.. Column("F4x").Zip(Column("lambda"), (f4x, lambda) => f4x / 2 / lambda)];

    public double[] TcrK(CancellationToken cancellation) =>
        [
            .. LaneTable.Map(
                Members, lanes => [new WarmingRun<WideLanes>(Emulator, Capacities, lanes).TransientResponseK()],
                cancellation).Select(row => row[0]),
        ];

    /// <summary>Warming from 1750, under the drivers' concentrations.</summary>
    public MemberPaths Warming(Drivers drivers, CancellationToken cancellation) =>
        new(LaneTable.Map(Members, lanes => Replay(new(Emulator, Capacities, lanes), drivers), cancellation));

    public MemberPaths EnergyZj(Drivers drivers, CancellationToken cancellation)
    {
        WideLanes[] Energy(WideLanes[] lanes)
        {
            WarmingRun<WideLanes> run = new(Emulator, Capacities, lanes);
            var energy = new WideLanes[drivers.Years];
            for (int year = 0; year < energy.Length; year++)
            {
                WideLanes before = run.EnergyZj();
                run.Step(drivers.Doublings[year], drivers.AgentsWPerM2[year]);
                energy[year] = 0.5 * (before + run.EnergyZj());
            }

            return energy;
        }

        return new(LaneTable.Map(Members, Energy, cancellation));
    }

    /// <summary>
    /// Under the drivers' emissions. Through the history, warming follows the observed CO2, and after it the member's
    /// own.
    /// </summary>
    public (MemberPaths WarmingK, MemberPaths ConcentrationPpm) ByEmissions(Drivers drivers, CancellationToken cancellation)
    {
        double[][] both = LaneTable.Map(Members, lanes => Coupled(lanes, drivers).Paths, cancellation);
        return (new([.. both.Select(row => row[..drivers.Years])]), new([.. both.Select(row => row[drivers.Years..])]));
    }

    /// <summary>
    /// Each member as a climate on 1 January of a year up to the one after the history's last, with warming from
    /// 1850–1900.
    /// </summary>
    public ClimateModel[] Climates(int year, CancellationToken cancellation)
    {
        if (year <= Protocol.PreIndustrial.Last || year > History.LastYear + 1)
        {
            throw new InputException(
                Name, $"has no state for {year}. Allowed: {Protocol.PreIndustrial.Last + 1} to {History.LastYear + 1}.");
        }

        var drivers = Drivers.Of(History, year - 1);
        WideLanes[] StateOf(WideLanes[] lanes)
        {
            (WideLanes[] paths, WideLanes[] state) = Coupled(lanes, drivers);
            return [.. state, Drivers.MeanOver<WideLanes>(paths, Protocol.PreIndustrial)];
        }

        Rebased rebased = new(Emulator);
        return
        [
            .. LaneTable.Map(Members, StateOf, cancellation)
                .Select((state, index) => ClimateOf(index, year, rebased, state[..^1], state[^1])),
        ];
    }

    /// <summary>Σ s_k F_k of each member, in each year of the drivers from the one given.</summary>
    public YearSeries[] OtherForcingWPerM2(Drivers drivers, int firstYear)
    {
        double[][] byYear = drivers.AgentsWPerM2[Drivers.IndexOf(firstYear)..];
        int[] years = [.. Enumerable.Range(firstYear, byYear.Length)];
        int firstScale = Emulator.Parameters.Count;
        double Sum(double[] member, double[] agents)
        {
            double sum = 0;
            for (int agent = 0; agent < agents.Length; agent++)
            {
                sum += member[firstScale + agent] * agents[agent];
            }

            return sum;
        }

        return [.. Members.Select(member => new YearSeries(years, Array.ConvertAll(byYear, agents => Sum(member, agents))))];
    }

    /// <summary>A member without the shift of its zero, for experiments that start from rest.</summary>
    public ClimateModel Unshifted(ClimateModel member) => member with
    {
        Temperature = member.Temperature with { Model = Emulator, Values = new(Emulator.Parameters, member.Temperature.Values.Span[..^1].ToArray()) },
    };

    public static WideLanes[] Replay(WarmingRun<WideLanes> run, Drivers drivers)
    {
        var warming = new WideLanes[drivers.Years];
        run.StepThrough(drivers, .., warming);
        return warming;
    }

    /// <returns>Warming and then concentration in each year; and the carbon and temperature states at the end.</returns>
    private (WideLanes[] Paths, WideLanes[] State) Coupled(WideLanes[] lanes, Drivers drivers)
    {
        WarmingRun<WideLanes> warming = new(Emulator, Capacities, lanes);
        CarbonRun<WideLanes> carbon = new(lanes[^3], lanes[^2], lanes[^1]);
        var paths = new WideLanes[2 * drivers.Years];
        int observedYears = Drivers.IndexOf(History.LastYear + 1);
        for (int year = 0; year < drivers.Years; year++)
        {
            WideLanes ppm = paths[drivers.Years + year] = carbon.StepPpm(
                drivers.EmissionsGtCPerYear[year], year == 0 ? 0.0 : paths[year - 1]);
            WideLanes doublings = year < observedYears
                ? drivers.Doublings[year]
                : 1 / Math.Log(2) * WideLanes.Log(1 / Ar6.PreIndustrialPpm * ppm);
            paths[year] = warming.Step(doublings, drivers.AgentsWPerM2[year]);
        }

        return (paths, [.. carbon.State, .. warming.State]);
    }

    // With b the warming of 1850–1900: b comes off every layer and λb off the forcing, and r0 gains rT b.
    private ClimateModel ClimateOf(int index, int year, Rebased rebased, double[] state, double baselineK)
    {
        double[] member = Members[index];
        (double r0, double rC, double rT) = (member[^3], member[^2], member[^1]);
        int pools = StateDependent.Model.States.Count;
        ParameterValues temperature = LayersOf(member);
        return new(
            $"{Name} {index + 1}",
            new(
                StateDependent.Model,
                new(StateDependent.Model.Parameters, [.. CarbonCycle.Shared, r0 + rT * baselineK, rC, rT]), 1,
                Stepping.Exact, state[..pools]),
            new(
                rebased, new(rebased.Parameters, [.. temperature.Span, -temperature["lambda"] * baselineK]), 1,
                Stepping.Exact, [.. state[pools..].Select(layer => layer - baselineK)]),
            year,
            Source)
        {
            Era = CmipEra.Cmip6OrLater,
        };
    }
}
