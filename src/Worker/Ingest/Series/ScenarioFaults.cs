using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Holds a pathway, in standard units, to the history that it must continue.</summary>
internal static class ScenarioFaults
{
    private const int LastKnownYear = 2024;
    private const double LastKnownGtCPerYear = 11.5;

    // SSP5-8.5, the steepest published pathway, grows by 3 % a year until 2050.
    private const double FastestGrowthPerYear = 0.045;

    private const double NotZeroGtCPerYear = 1;

    // AR6 puts the total at 2.7 W/m² in 2019, and the largest single agent but CO2 at 0.54.
    private const double LeastForcingTodayWPerM2 = 0.9;

    /// <summary>Null if there is none.</summary>
    public static string? Of(Piece piece, ReadContext context)
    {
        Sample[] values = [.. piece.Samples.Where(sample => !double.IsNaN(sample.Value))];
        if (values.Length == 0 || ExperimentNames.IsIdealised(piece.Label.Experiment))
        {
            return null;
        }

        return piece.Variable switch
        {
            Variables.Forcing when !context.IsExplained => OneAgent(values, context),
            _ when Variables.QuantityOf(piece.Variable) == Quantity.Emissions =>
                Leap(piece, values[0]) ?? ZeroForMissing(piece, values, context),
            _ => null,
        };
    }

    private static string? OneAgent(Sample[] values, ReadContext context) =>
        values.Where(sample => sample.Start is >= 2005 and < 2025).Select(sample => (double?)sample.Value)
            .Max() is < LeastForcingTodayWPerM2 and { } most
            ? $"forcing is at most {most:F2} W/m2 in 2005–2024, when the total was over 2: it is that of one agent, "
                + "which cannot drive a climate. "
                + $"If it is a counterfactual total, {context.Offer(CorrectionKey.Column, "TITLE", Variables.Forcing)}."
            : null;

    private static string? Leap(Piece piece, Sample first) =>
        first.Start > LastKnownYear
            && first.Value > 1.3 * LastKnownGtCPerYear * Math.Pow(
                1 + FastestGrowthPerYear, Math.Min(first.Start, 2045) - LastKnownYear)
            ? $"{piece.Variable} starts in {first.Start:F0} at {first.Value:G3} {piece.Unit}, a jump from history, "
                + "which ends at "
                + $"{LastKnownGtCPerYear} in {LastKnownYear}. Is CO2 labelled as carbon?"
            : null;

    // A pathway can fall to zero or pass through it, but does not return from it, nor start from it in living memory.
    private static string? ZeroForMissing(Piece piece, Sample[] values, ReadContext context)
    {
        for (int index = 0; index < values.Length - 1; index++)
        {
            int next = values[index].Value == 0 ? Array.FindIndex(values, index, sample => sample.Value != 0) : index;
            if (next < 0)
            {
                break;
            }

            bool wasLarge = index > 0
                ? values[index - 1].Value > NotZeroGtCPerYear
                : values[0].Start is > 1950 and <= LastKnownYear;
            if (next > index && wasLarge && values[next].Value > NotZeroGtCPerYear)
            {
                return $"{piece.Variable} is exactly zero in {values[index].Start:F0}, and {values[next].Value:G3} "
                    + $"{piece.Unit} in {values[next].Start:F0}. "
                    + $"If zero marks a missing value, leave it blank or {context.Offer(CorrectionKey.Missing, "", "0")}.";
            }

            index = Math.Max(index, next - 1);
        }

        return null;
    }
}
