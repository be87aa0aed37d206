namespace Calibrate.Engine.SocialCost;

/// <param name="Tonnes">Of the gas itself; negative for a reduction.</param>
internal sealed record Emission(Gas Gas, int Year, double Tonnes);

/// <summary>One year's emissions of one gas, priced at that year's social cost and discounted to the present year.</summary>
internal sealed record PricedEmission(Gas Gas, int Year, double Tonnes, double UsdPerTonne, double DiscountFactor)
{
    public double Usd => Tonnes * UsdPerTonne * DiscountFactor;
}

/// <summary>The harm of a user's emissions at one rate, valued in one year.</summary>
internal sealed record PresentValue(double Rate, int Year, IReadOnlyList<PricedEmission> Emissions)
{
    public double Usd => Emissions.Sum(emission => emission.Usd);

    /// <param name="costs">Solved for the emissions' gases and years, and for the present year.</param>
    public static PresentValue Of(
        IEnumerable<Emission> emissions, SocialCosts costs, double rate, int presentYear, int priceYear)
    {
        PricedEmission Priced(Emission one) => new(
            one.Gas,
            one.Year,
            one.Tonnes,
            costs.Value(one.Gas, one.Year, rate, priceYear).UsdPerTonne,
            costs.DiscountFactor(one.Year, presentYear, rate));

        return new(rate, presentYear, [.. emissions.Select(Priced)]);
    }
}
