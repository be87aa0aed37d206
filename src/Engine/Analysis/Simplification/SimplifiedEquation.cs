using System.Text.Json.Serialization;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Analysis.Simplification;

/// <summary>One equation fitted to a solved path, with what is lost by using it.</summary>
/// <param name="Terms">What each coefficient multiplies.</param>
/// <param name="S">The standard error of the regression, in <paramref name="Unit"/>.</param>
/// <param name="MaxDeviation">The largest one-step deviation from the path, in %.</param>
/// <param name="FreeRunError">The largest error when the equation feeds on its own output, in <paramref name="Unit"/>.</param>
/// <param name="FreeRunDeviation">The same in %.</param>
internal sealed record SimplifiedEquation(
    string Name,
    string Form,
    string Unit,
    string[] Terms,
    double[] Coefficients,
    double[] StandardErrors,
    double S,
    double MaxDeviation,
    double FreeRunError,
    double FreeRunDeviation)
{
    /// <summary>The policy solved again with this equation in place of the full model's.</summary>
    public Repricing? Repriced { get; init; }

    /// <summary>The full climate with this equation in it; null for the damage equation.</summary>
    [JsonIgnore]
    public ClimateModel? Climate { get; init; }

    public SimplifiedEquation WithMoneyTimes(double factor) => this with { Repriced = Repriced?.WithMoneyTimes(factor) };
}

/// <param name="Scc">In the first year, USD/tCO2.</param>
/// <param name="SccError">Against the full model's, in %.</param>
/// <param name="Failure">Why there is no SCC; null if there is one.</param>
internal sealed record Repricing(double? Scc, double? SccError, string? Failure)
{
    public Repricing WithMoneyTimes(double factor) => this with { Scc = factor * Scc };
}

/// <param name="FullScc">The full model's first-year SCC, USD/tCO2.</param>
/// <param name="SDice">temperature-b and carbon-d together, the pair that the paper proposes.</param>
/// <param name="Omitted">Equations that this path cannot determine, each with the reason.</param>
internal sealed record Simplifications(
    string Economy,
    PolicyRule Policy,
    double PeriodYears,
    double FullScc,
    IReadOnlyList<SimplifiedEquation> Equations,
    Repricing? SDice,
    IReadOnlyList<string> Omitted)
{
    public int SccYear => EconomyCatalogue.All.Get(Economy, "economy").SccYear;

    public int PriceYear { get; init; } = Dollars.Of(Economy, null).Year;

    public Simplifications InDollarsOf(int? priceYear)
    {
        var dollars = Dollars.Of(Economy, priceYear);
        return this with
        {
            PriceYear = dollars.Year,
            FullScc = dollars.Factor * FullScc,
            Equations = [.. Equations.Select(one => one.WithMoneyTimes(dollars.Factor))],
            SDice = SDice?.WithMoneyTimes(dollars.Factor),
        };
    }
}
