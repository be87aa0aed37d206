using Calibrate.Engine.Benchmarks;

using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Converts a piece to K, W/m2, ppm or GtC/yr, and refuses values whose size belies their unit.</summary>
internal static class StandardUnits
{
    /// <summary>No run's warming stays above this throughout, and no global mean in °C falls below it.</summary>
    private const double ColdestCelsius = 9;

    private const double ColdestKelvin = 150;
    private const double SmallestAbsoluteWPerM2 = 50;
    private const double LargestWPerM2 = 600;

    public static Piece Convert(CorrectedPiece given, ReadContext context)
    {
        Piece piece = given.Piece;
        Quantity quantity = Variables.QuantityOf(piece.Variable);
        string standard = UnitOfMeasure.Standard(quantity);
        string? stated =
            given.Unit ?? (Variables.IsUnitOf(context.Settings.Unit ?? "", piece.Variable) ? context.Settings.Unit : null);
        string written = stated ?? piece.Unit;
        string name = piece.Variable.Split('|')[0];
        string unitRemedy = $"give --data-unit, or {context.Offer(CorrectionKey.Unit, name, "UNIT")}";
        if (written.Length == 0 && quantity != Quantity.Emissions)
        {
            written = quantity == Quantity.Temperature && piece.IsAnomaly != true && IsCelsiusSized(piece.Values) ? "degC" : standard;
            piece = piece.After($"No unit is given; the values have the size of {written}.");
        }

        if (UnitOfMeasure.Parse(written) is not { } unit || unit.Quantity != quantity)
        {
            string what = written.Length == 0 ? "has no unit" : $"has the unit {BadFileException.Quote(written)}";
            throw new BadFileException(
                $"{piece.Variable} {what}. Allowed: {UnitOfMeasure.Examples(quantity)}. To state it, {unitRemedy}.");
        }

        if (HasReversedSign(piece))
        {
            throw new BadFileException($"{piece.Variable} starts at {piece.Values.First():G4} {written}: its sign is reversed, as in ERA5, "
                + "which counts every flux downward. If so, "
                + $"{context.Offer(CorrectionKey.Sign, name, CorrectionsFile.Reversed)}.");
        }

        bool isAnomaly = given.IsAnomaly ?? IsAnomaly(piece, unit);
        double zero = isAnomaly ? 0 : unit.Zero;
        if (unit.Scale != 1 || zero != 0)
        {
            piece = piece.Map(value => value * unit.Scale + zero).After($"Converted from {written} to {standard}.");
        }

        piece = piece with { Unit = standard, IsAnomaly = isAnomaly };
        if ((SizeFault(piece, written) ?? ScenarioFaults.Of(piece, context)) is not { } fault)
        {
            return piece;
        }

        // A counterfactual pathway can be of any size, so for emissions the user's word on the unit is final.
        if (quantity != Quantity.Emissions || stated is null)
        {
            throw new BadFileException($"{fault} If the unit is at fault, {unitRemedy}.");
        }

        context.Warn(fault);
        return piece;
    }

    private static bool HasReversedSign(Piece piece) =>
        Variables.IsFluxPart(piece.Variable)
            && piece.Values.FirstOrDefault() is < -SmallestAbsoluteWPerM2 and > -LargestWPerM2;

    private static bool IsCelsiusSized(IEnumerable<double> values) => values.Any() && values.All(value => value is > ColdestCelsius and < 40);

    private static bool IsAnomaly(Piece piece, UnitOfMeasure unit) => piece.Variable switch
    {
        _ when Variables.IsFluxPart(piece.Variable) => piece.Values.FirstOrDefault() < SmallestAbsoluteWPerM2,
        Variables.Concentration => piece.Label.Experiment == Experiments.Pulse,
        _ when unit.Quantity != Quantity.Temperature => piece.IsAnomaly ?? false,
        _ when unit.Zero == 0 => piece.Values.FirstOrDefault() < ColdestKelvin,
        _ => piece.IsAnomaly ?? !IsCelsiusSized(piece.Values.Select(value => value * unit.Scale + unit.Zero - UnitOfMeasure.CelsiusZeroK)),
    };

    private static string? SizeFault(Piece piece, string written)
    {
        bool isEmissions = Variables.QuantityOf(piece.Variable) == Quantity.Emissions;
        string hint = isEmissions
            ? "Is CO2 labelled as carbon, or the reverse, or Mt as Gt?"
            : "Is the unit wrong, or is this a mark for a missing value?";
        foreach (Sample sample in piece.Samples.Where(sample => !(isEmissions && sample.Value == 0)))
        {
            (double lowest, double highest) = Plausible(piece, sample);
            if (sample.Value < lowest || sample.Value > highest)
            {
                return $"{piece.Variable} in year {Math.Floor(sample.Middle)}, read in {written}, is {sample.Value:G5} {piece.Unit}; "
                    + $"expected {lowest} to {highest}. {hint}";
            }
        }

        if (piece is { Variable: Variables.Emissions or Variables.FossilEmissions, Samples: [.., { Start: > 1900 }] }
            && piece.Values.DefaultIfEmpty().Max(Math.Abs) is > 0 and < 0.05 and var largest)
        {
            return $"{piece.Variable}, read in {written}, never exceeds {largest:G3} {piece.Unit}. {hint}";
        }

        return piece is { IsAnomaly: true, Unit: "K", Samples: [{ Start: < 2 or (> 1700 and < 2030) }, ..] } && IsCelsiusSized(piece.Values)
            ? $"{piece.Variable} starts at {piece.Values.First():G4} {written}: too cold for kelvin and too large for an anomaly. Is it in degC?"
            : null;
    }

    // World CO2 emissions were 6 to 12 GtC/yr from 1990 to 2020, so a factor of 3.67 either way falls outside these ranges.
    private static (double Lowest, double Highest) Plausible(Piece piece, Sample sample) => piece.Variable switch
    {
        Variables.AirTemperature or Variables.SkinTemperature => piece.IsAnomaly == true ? (-20, 30) : (ColdestKelvin, 350),
        Variables.NetFlux or Variables.Forcing => (-40, 40),
        Variables.Concentration => piece.IsAnomaly == true ? (-10, 3000) : (100, 20_000),
        Variables.CarbonMass => (1e14, 1e18),
        Variables.Energy => (-1000, 10_000),
        _ when Variables.IsAgent(piece.Variable) => (-40, 40),
        _ when Variables.IsFluxPart(piece.Variable) =>
            piece.IsAnomaly == true
                ? (-SmallestAbsoluteWPerM2, SmallestAbsoluteWPerM2)
                : (SmallestAbsoluteWPerM2, LargestWPerM2),
        _ when piece.Label.Experiment.StartsWith("esm-", StringComparison.Ordinal) => (-10_000, 10_000), // Pulses and bells.
        Variables.Emissions or Variables.FossilEmissions when sample.Start is >= 1990 and <= 2020 => (4, 18),
        _ => sample.Start is > 1700 and <= 2030 ? (-5, 20) : (-30, 60),
    };
}
