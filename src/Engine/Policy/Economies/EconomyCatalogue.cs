using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Policy.Economies;

internal static class EconomyCatalogue
{
    public static EconomyModel Annual { get; } = new AnnualEconomy();

    public static Catalogue<EconomyModel> All { get; } = new(
        [
            Annual, GamsEconomy.Dice2016R, GamsEconomy.Dice2013R, new Dice2007Economy(), FourStateEconomy.Model,
            Dice2023Economy.Model,
        ],
        economy => economy.Name);

    public static IEnumerable<string> Names => All.Names;

    /// <summary>The economy named; else the climate's own; else the annual one.</summary>
    public static EconomyModel For(ClimateModel climate, string? name) => All.Get(name ?? climate.OwnEconomy ?? Annual.Name, "economy");
}
