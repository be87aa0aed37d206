using System.Runtime.CompilerServices;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Constraining;

/// <summary>The draws that follow the observed warming.</summary>
/// <param name="Numbers">Of the survivors, from which they can be drawn again.</param>
/// <param name="Quantities">By <see cref="Constraint"/>, then by survivor.</param>
/// <param name="Prior">By constraint, then by draw: the first draws, before the screen.</param>
internal sealed record Survivors(int[] Numbers, float[][] Quantities, double[][] Prior);

/// <summary>
/// Runs every draw through the history, and keeps only five numbers of each that survives, so memory hardly grows with
/// the draws.
/// </summary>
internal sealed class Screen(ClimatePrior prior, History history, int lastYear, Target[] targets, int seed)
{
    private const double LargestAnnualRmseK = 0.17;
    private const double LargestBlockRmseK = 0.15;

    // The emulator has no weather. This is the scatter of a 20-year mean against 51 others in CMIP6's control runs.
    private const double WeatherK = 0.065;

    private const int DrawsInChunk = 64 * WideLanes.Count;
    private const int ChunksForPrior = 20;
    private const int Quantities = 5;

    private readonly Drivers drivers = Drivers.Of(history, Math.Max(lastYear, Ar6.AerosolYears.Last));
    private readonly int[] capacities = ClimatePrior.CapacitiesOf(prior.Emulator);
    private readonly (YearWindow Years, double WarmingK)[] observed = Observed(history, lastYear);

    public Survivors Run(int draws, int threads, CancellationToken cancellation)
    {
        var chunks = new Chunk[(draws + DrawsInChunk - 1) / DrawsInChunk];
        Concurrently.For(chunks.Length, index => chunks[index] = RunChunk(index, draws), threads, cancellation);

        int[] numbers = new int[chunks.Sum(chunk => chunk.Numbers.Length)];
        float[][] quantities = [.. targets.Select(_ => new float[numbers.Length])];
        int next = 0;
        foreach (Chunk chunk in chunks)
        {
            for (int survivor = 0; survivor < chunk.Numbers.Length; survivor++, next++)
            {
                numbers[next] = chunk.Numbers[survivor];
                for (int quantity = 0; quantity < Quantities; quantity++)
                {
                    quantities[quantity][next] = chunk.Kept[survivor * Quantities + quantity];
                }
            }
        }

        double[] PriorOf(int quantity) =>
            [
                .. chunks.SelectMany(
                    chunk => Enumerable.Range(0, chunk.All.Length / Quantities)
                        .Select(draw => (double)chunk.All[draw * Quantities + quantity])),
            ];
        return new(numbers, quantities, [.. Enumerable.Range(0, Quantities).Select(PriorOf)]);
    }

    private static (YearWindow, double)[] Observed(History history, int lastYear)
    {
        YearSeries warming = history.WarmingK.Between(Protocol.PreIndustrial.First, lastYear);
        int span = history.IsWarmingAnnual ? 1 : History.BlockYears;
        return
        [
            .. warming.Years.Chunk(span).Where(years => years.Length == span)
                .Select(years => (new YearWindow(years[0], years[^1]), warming.At(years[0]))),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Chunk RunChunk(int index, int draws)
    {
        List<int> numbers = [];
        (List<float> kept, List<float> all) = ([], []);
        Span<double> draw = stackalloc double[prior.DrawSize];
        Span<bool> isPossible = stackalloc bool[WideLanes.Count];
        Span<WideLanes> values = stackalloc WideLanes[prior.DrawSize];
        Span<WideLanes> measured = stackalloc WideLanes[Quantities];
        using Scratch<WideLanes> warming = new(drivers.Years);
        double largestRmse = history.IsWarmingAnnual ? LargestAnnualRmseK : LargestBlockRmseK;
        for (int first = index * DrawsInChunk; first < Math.Min(draws, (index + 1) * DrawsInChunk); first += WideLanes.Count)
        {
            for (int lane = 0; lane < WideLanes.Count; lane++)
            {
                prior.Draw(seed, first + lane, draw);
                isPossible[lane] = prior.IsPossible(draw);
                values.SetLane(lane, draw);
            }

            WideLanes meanSquare = Measure<WideLanes>(values, warming.Span, measured);
            for (int lane = 0; lane < WideLanes.Count && first + lane < draws; lane++)
            {
                bool survives =
                    isPossible[lane] && new Span<WideLanes>(ref meanSquare).At(0, lane) < largestRmse * largestRmse;
                for (int quantity = 0; quantity < Quantities; quantity++)
                {
                    (survives ? kept : null)?.Add((float)measured.At(quantity, lane));
                    (index < ChunksForPrior ? all : null)?.Add((float)measured.At(quantity, lane));
                }

                (survives ? numbers : null)?.Add(first + lane);
            }
        }

        return new([.. numbers], [.. kept], [.. all]);
    }

    /// <summary>Fills a value for each constraint, and returns the mean square error in warming.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Measure<T>(ReadOnlySpan<T> draw, Span<T> warmingK, Span<T> measured)
        where T : unmanaged, IReal<T>
    {
        WarmingRun<T> run = new(prior.Emulator, capacities, draw);
        YearWindow heated = targets[(int)Constraint.Energy].Years!.Value;
        (int first, int last) = (Drivers.IndexOf(heated.First), Drivers.IndexOf(heated.Last));

        // A year's energy is the mean of that at its start and at its end.
        T gainedZj = 0.0;
        int done = 0;
        foreach (int turn in (ReadOnlySpan<int>)[first, first + 1, last, last + 1])
        {
            run.StepThrough(drivers, done..turn, warmingK);
            gainedZj += (turn < last ? -0.5 : 0.5) * run.EnergyZj();
            done = turn;
        }

        run.StepThrough(drivers, done.., warmingK);
        T zero = Drivers.MeanOver<T>(warmingK, Protocol.PreIndustrial);
        ReadOnlySpan<T> scales = draw[prior.ParameterCount..];
        measured[(int)Constraint.Warming] =
            Drivers.MeanOver<T>(warmingK, targets[(int)Constraint.Warming].Years!.Value) - zero + WeatherK * draw[^1];
        measured[(int)Constraint.Energy] = gainedZj;
        measured[(int)Constraint.Aerosol] = drivers.AerosolWPerM2(scales);
        measured[(int)Constraint.Ecs] = run.EquilibriumSensitivityK;
        measured[(int)Constraint.Tcr] = run.TransientResponseK();

        T squares = 0.0;
        foreach ((YearWindow years, double observedK) in observed)
        {
            T error = Drivers.MeanOver<T>(warmingK, years) - zero - observedK;
            squares += error * error;
        }

        return 1.0 / observed.Length * squares;
    }

    /// <param name="Kept">Each survivor's quantities in turn.</param>
    /// <param name="All">The same for every draw, in the first chunks.</param>
    private sealed record Chunk(int[] Numbers, float[] Kept, float[] All);
}
