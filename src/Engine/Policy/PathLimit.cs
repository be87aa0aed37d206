using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

internal enum LimitedQuantity
{
    WarmingK,
    ConcentrationPpm,

    /// <summary>From the start year on, land use included.</summary>
    CumulativeEmissionsGtCo2,

    /// <summary>Industrial emissions, those before the start year included.</summary>
    FossilUseGtC,
}

/// <summary>A ceiling or a floor that a path must keep to in every period.</summary>
internal sealed record PathLimit(string Name, LimitedQuantity Quantity, double Value, string Unit, bool IsFloor = false)
{
    public const string FossilReserveName = "fossilReserve";

    // The change in the quantity that the solver counts as one, signed so that an excess is positive.
    private readonly double scale = (IsFloor ? -1 : 1) * Quantity switch
    {
        LimitedQuantity.WarmingK => 1,
        LimitedQuantity.ConcentrationPpm => 100,
        _ => 1000,
    };

    public static Parameter MaxTemperature { get; } = new("maxTemperature", "K", "Limit on warming", 2, 0.1, 20);

    public static Parameter MaxConcentration { get; } = new("maxConcentration", "ppm", "Limit on CO2 in the atmosphere", 560, 280, 5000);

    public static Parameter MaxCumulativeEmissions { get; } =
        new("maxCumulativeEmissions", "GtCO2", "Limit on all CO2 emitted from the start year on", 2000, 0, 100_000);

    public static Parameter MinTemperature { get; } = new("minTemperature", "K", "Floor under warming; 0 wherever emissions may be negative", 0, -2, 0.5);

    /// <summary>The ceilings that the user set.</summary>
    public static IEnumerable<PathLimit> Ceilings(PolicyCase question) => new[]
    {
        Of(MaxTemperature, LimitedQuantity.WarmingK, question.MaxTemperatureK),
        Of(MaxConcentration, LimitedQuantity.ConcentrationPpm, question.MaxConcentrationPpm),
        Of(MaxCumulativeEmissions, LimitedQuantity.CumulativeEmissionsGtCo2, question.MaxCumulativeEmissionsGtCo2),
    }.OfType<PathLimit>();

    /// <summary>The floor under warming and the fossil reserve, which belong to the economy.</summary>
    public static IEnumerable<PathLimit> OfEconomy(PolicyCase question) => new[]
    {
        Of(MinTemperature, LimitedQuantity.WarmingK, question.MinTemperatureK ?? FloorK(question.Economy), isFloor: true),
        question.Economy.FossilReserve is { } reserve ? new PathLimit(FossilReserveName, LimitedQuantity.FossilUseGtC, reserve.TotalGtC, "GtC") : null,
    }.OfType<PathLimit>();

    public T Excess<T>(T quantity)
        where T : unmanaged, IReal<T> =>
        1 / scale * (quantity - Value);

    public double QuantityAt(double excess) => Value + scale * excess;

    /// <summary>A price of the excess, as a price of one unit of the quantity.</summary>
    public double PerUnit(double price) => price / Math.Abs(scale);

    private static double? FloorK(Economy economy) => economy.KeepsWarmingPositive ? economy.WarmingFloorK : null;

    private static PathLimit? Of(Parameter parameter, LimitedQuantity quantity, double? value, bool isFloor = false) =>
        value is double set ? new(parameter.Name, quantity, set, parameter.Unit, isFloor) : null;
}
