using System.Runtime.InteropServices;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Uncertainty;

/// <summary>
/// Prices draws of the climate, each spun up to its own initial state. A draw depends only on its number and the seed, and
/// draws are tallied in order, so the result is the same on any number of threads.
/// </summary>
/// <param name="central">Gives the emulators, the economy and the fixed policy. It must have converged.</param>
internal sealed class SccSampler(CentralSolution central, ClimatePopulation population, YearSeries historicalEmissionsGtCPerYear, int seed)
{
    private const int FixedDrawsPerBlock = 2048;
    private const int ReoptimisedDrawsPerBlock = 64;

    private static readonly int[] LaterYears = [2035, 2055, 2075, 2100];

    private readonly int[] periods =
        [.. LaterYears.Select(year => Array.FindIndex(central.Result.Paths.Year, start => start >= year))
            .Where(period => period > 0).Prepend(central.Result.SccPeriod).Distinct()];

    /// <summary>Fills the outcomes of the draws from the first on: for each, the SCC in every period and then the warming.</summary>
    private delegate void Pricer(int firstDraw, Span<double> outcomes);

    /// <summary>False takes the scalar path, which the lanes are tested and timed against.</summary>
    public bool UsesLanes { get; init; } = true;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told how many draws are done.</summary>
    public Action<int> Progress { get; init; } = _ => { };

    private int OutcomeLength => 2 * periods.Length;

    public SccDistribution Run(int draws, DrawPolicy policy)
    {
        FixedPolicy held = new(central.Problem, central.Control, periods);
        (int width, Pricer price) = policy == DrawPolicy.Reoptimised ? (1, Reoptimise)
            : UsesLanes ? (WideLanes.Count, (first, outcomes) => AtFixedPolicy<WideLanes>(held, first, outcomes))
            : (1, (Pricer)((first, outcomes) => AtFixedPolicy<Real>(held, first, outcomes)));

        int block = policy == DrawPolicy.Fixed ? FixedDrawsPerBlock : ReoptimisedDrawsPerBlock;
        double[] outcomes = new double[block * OutcomeLength];
        DrawTally tally = new(population, [.. periods.Select(period => central.Result.Paths.Year[period])]);
        for (int done = 0; done < draws; done += block)
        {
            int count = Math.Min(block, draws - done);
            Concurrently.For(
                (count + width - 1) / width,
                batch => price(done + batch * width, outcomes.AsSpan(batch * width * OutcomeLength, width * OutcomeLength)),
                Threads,
                central.Cancellation);
            for (int draw = 0; draw < count; draw++)
            {
                tally.Add(outcomes.AsSpan(draw * OutcomeLength, OutcomeLength));
            }

            Progress(done + count);
        }

        return tally.Summary(policy);
    }

    // T is Real or WideLanes: either is nothing but one double for each of its draws.
    private void AtFixedPolicy<T>(FixedPolicy held, int firstDraw, Span<double> outcomes)
        where T : unmanaged, IReal<T>
    {
        (ClimateModel climate, PolicyCase question) = (central.Climate, central.Problem.Case);
        Span<T> carbon = stackalloc T[climate.Carbon.Model.Parameters.Count];
        Span<T> temperature = stackalloc T[climate.Temperature.Model.Parameters.Count];
        Span<T> priced = stackalloc T[OutcomeLength];
        int width = outcomes.Length / OutcomeLength;
        for (int lane = 0; lane < width; lane++)
        {
            (double[] Carbon, double[] Temperature) drawn = population.ValuesOf(firstDraw + lane, seed);
            Interleave(drawn.Carbon, MemoryMarshal.Cast<T, double>(carbon)[lane..], width);
            Interleave(drawn.Temperature, MemoryMarshal.Cast<T, double>(temperature)[lane..], width);
        }

        T[] start = SpinUp.StateAt(
            question.Economy.Model.StartAtmosphereGtC,
            new ClimateDynamics<T>(climate, carbon, temperature, 1, EulerForcing.StepEnd),
            historicalEmissionsGtCPerYear);
        ClimateDynamics<T> dynamics = new(climate, carbon, temperature, question.Economy.StepYears, question.Economy.EulerForcing);
        held.Price<T>(dynamics, start, priced[..periods.Length], priced[periods.Length..]);
        for (int i = 0; i < OutcomeLength; i++)
        {
            Interleave(MemoryMarshal.Cast<T, double>(priced.Slice(i, 1)), outcomes[i..], OutcomeLength);
        }
    }

    private void Reoptimise(int draw, Span<double> outcome)
    {
        (double[] carbon, double[] temperature) = population.ValuesOf(draw, seed);
        ClimateModel climate = central.Climate with
        {
            Carbon = central.Climate.Carbon with { Values = new(central.Climate.Carbon.Model.Parameters, carbon) },
            Temperature = central.Climate.Temperature with { Values = new(central.Climate.Temperature.Model.Parameters, temperature) },
        };
        double[] start = SpinUp.To(central.Pricing.Economy.StartAtmosphereGtC, climate, historicalEmissionsGtCPerYear).State;
        PolicyPaths? paths = central.Reoptimise(central.Problem.Case with { Climate = climate.StartingFrom(central.Pricing.Economy.StartYear, start) });
        for (int k = 0; k < periods.Length; k++)
        {
            (outcome[k], outcome[periods.Length + k]) = paths is null ? (double.NaN, double.NaN) : (paths.Scc[periods[k]], paths.Temperature[periods[k]]);
        }
    }

    private static void Interleave(ReadOnlySpan<double> source, Span<double> target, int stride)
    {
        for (int i = 0; i < source.Length; i++)
        {
            target[i * stride] = source[i];
        }
    }
}
