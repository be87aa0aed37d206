using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>
/// Simple models such as FaIR write states at the turn of each year, from the one before the run: one row more than
/// years.
/// </summary>
internal static class InitialState
{
    /// <summary>Less than any step in CO2 exerts, and more than a control's weather.</summary>
    public const double LeastForcingWPerM2 = 2;

    /// <summary>The annual means of a run whose values are such states; any other run as it is.</summary>
    public static IEnumerable<Piece> AsMeans(Piece[] run, bool isStated, ReadContext context)
    {
        // Tables of annual means are often given a year 0 of the same kind, so there it proves nothing.
        if (!isStated && run.Any(piece => piece.Samples[0].Start == 0 && piece.Variable == Variables.NetFlux && piece.Origin.FirstYear == 1))
        {
            return run.Select(WithoutYearZero);
        }

        if (!isStated && !Shows(run))
        {
            return run;
        }

        if (!isStated)
        {
            context.Warn($"{run[0].Label} begins with no warming under the full forcing, so its rows are read as states at the turn of "
                + "the year, and averaged in pairs. If they are annual means measured from the first year, give them "
                + "from the control run instead.");
        }

        return run.Select(Averaged);
    }

    public static Piece WithoutYearZero(Piece piece) =>
        (piece with { Samples = [.. piece.Samples.Where(sample => sample.Start >= 1)] })
            .After("Left out year 0, the state before the run.");

    // Means measured from their own first year begin alike, but have as many rows as the run has years, which is whole
    // decades.
    private static bool Shows(Piece[] run) =>
        Array.Find(
            run, piece => piece.Unit == "K") is { Samples: [{ Value: 0, Length: >= AnnualMeans.WholeYear }, _, ..] } warming
        && Array.Find(run, piece => piece.Variable == Variables.NetFlux) is { } flux
        && Math.Abs(flux.Samples[0].Value) > LeastForcingWPerM2
        && warming.Samples.Count % 10 == 1 && Experiments.DoublingsOf(warming.Label.Experiment) is not null;

    private static Piece Averaged(Piece states)
    {
        if (states.Samples.Count < 2 || states.Samples[0].Length < AnnualMeans.WholeYear)
        {
            throw new BadFileException(
                $"{states.Variable} has no two yearly values, so they cannot be {CorrectionsFile.Instants}.");
        }

        // The state at the start of 1850 opens year 1850; the state at time 0 opens year 1.
        int shift = states.Samples[0].Start == 0 ? 1 : 0;
        IEnumerable<Sample> means = states.Samples.Zip(states.Samples.Skip(1))
            .Where(pair => pair.First.End == pair.Second.Start)
            .Select(pair => Sample.OfYear((int)pair.First.Start + shift, (pair.First.Value + pair.Second.Value) / 2));
        return (states with { Samples = [.. means] }).After("Took each year's mean from the states at its start and end.");
    }
}
