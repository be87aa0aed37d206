using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>The US dollars that an economy's money is shown in.</summary>
/// <param name="Factor">What one of the economy's own dollars is in them.</param>
internal sealed record Dollars(int Year, double Factor)
{
    /// <param name="priceYear">Null for the economy's own.</param>
    public static Dollars Of(EconomyModel economy, int? priceYear) =>
        priceYear is int year ? new(year, Deflator.Factor(economy.PriceYear, year)) : new(economy.PriceYear, 1);

    public static Dollars Of(string economy, int? priceYear) => Of(EconomyCatalogue.All.Get(economy, "economy"), priceYear);

    public double[] Convert(double[] money) => Array.ConvertAll(money, value => Factor * value);
}
