using Calibrate.Engine;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// The Global Carbon Budget, under its own titles or under IGCC's. Copies state no unit, and come in carbon and in CO2.
/// </summary>
internal static class GlobalCarbonBudget
{
    private const string Name = "Global Carbon Budget";

    // The budget's fossil emissions in 2000. Its editions agree to 3 %, and the two units differ by a factor of 3.67.
    private const int CheckedYear = 2000;
    private const double CheckedGtCPerYear = 6.96;
    private const int LastPossibleYear = 2040;

    private static readonly string[] Fossil = ["fossil emissions excluding carbonation", "fossil fuel and industry", "FFI"];
    private static readonly string[] Land = ["land-use change emissions", "AFOLU"];

    public static Notes? Recognise(TableFront front)
    {
        if (front.Column(Fossil) is not int fossil || front.Column(Land) is null || front.Column("year") is not int time)
        {
            return null;
        }

        NumberFormat numbers = front.Table.Numbers;
        Row[] rows = [.. front.Table.Head.Where(row => !row.IsComment && numbers.Number(row[time]) is not null)];
        double? checkedValue = rows.Where(row => numbers.Number(row[time]) == CheckedYear)
            .Select(row => numbers.Number(row[fossil])).FirstOrDefault();
        string? unit = (checkedValue / CheckedGtCPerYear) switch
        {
            > 0.9 and < 1.1 => "GtC/yr",
            > 0.9 * Units.TonnesCo2PerTonneCarbon and < 1.1 * Units.TonnesCo2PerTonneCarbon => "GtCO2/yr",
            _ => null,
        };

        // A scenario may borrow the titles.
        return unit is null || rows.Any(row => numbers.Number(row[time]) > LastPossibleYear)
            ? null
            : new(new(Name, ExperimentNames.Historical))
            {
                Publisher = Name,
                Columns =
            [
                .. front.Read(Variables.FossilEmissions, unit, Fossil), .. front.Read(Variables.LandEmissions, unit, Land),
            ],
            };
    }
}
