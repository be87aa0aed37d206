using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Tests.Policy;

public class DeflatorTests
{
    [Fact]
    public void Every_year_follows_the_published_index()
    {
        var index = SharedData.Rows("social-cost/gdp-deflator.csv")
            .ToDictionary(row => int.Parse(row["year"]), row => double.Parse(row["index_2017_100"]));
        for (int year = Deflator.FirstYear; year <= Deflator.LastYear; year++)
        {
            Near.Relative(index[year] / 100, Deflator.Factor(2017, year), 1e-14, $"{year}");
        }
    }

    [Theory]
    [InlineData(2004)]
    [InlineData(2026)]
    public void A_year_out_of_range_is_refused_with_the_range(int year) =>
        Assert.Contains("Allowed: 2005 to 2025", Assert.Throws<InputException>(() => Deflator.Factor(2020, year)).Message);

    [Fact]
    public void A_solve_converts_its_money_and_nothing_else()
    {
        PolicyResult own = Dice2023.CaseOf(Dice2023Climate.Published, "limit-2c").Solved().InDollarsOf(2020);
        PolicyResult today = own.InDollarsOf(2025);
        double?[] Money(PolicyResult solve) =>
            [solve.Scc, solve.SccStock, solve.Paths.CarbonPrice[3], solve.Paths.Capital[3], solve.Limits[0].ShadowPrice];

        Assert.All(Money(today).Zip(Money(own)), pair => Near.AsPrinted("1.22404", (pair.First / pair.Second)!.Value));
        Assert.Equal((2025, own.Welfare, own.Paths.Temperature), (today.PriceYear, today.Welfare, today.Paths.Temperature));
    }
}
