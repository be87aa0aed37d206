using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Tables;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>
/// Reads a user's emissions to value: a row for each year, and a column for each gas whose heading says tonnes.
/// </summary>
internal static class EmissionsTable
{
    public const string Headings = "co2_tonnes, ch4_tonnes, n2o_tonnes";

    private const int FirstYear = SocialCostCase.FirstEmissionYear;
    private const int LastYear = SocialCostCase.LastEmissionYear;

    /// <summary>Tonnes by year, for each gas that has a column. Blank cells are skipped.</summary>
    public static Dictionary<Gas, Dictionary<string, double>> Read(string path, CancellationToken cancellation) =>
        YearTable.Read(path, Read, cancellation);

    private static Dictionary<Gas, Dictionary<string, double>> Read(YearTable table)
    {
        bool IsMeant((int Column, string Heading) one) => GasOf(one.Heading) is not null || table.HoldsNumbers(one.Column);

        Dictionary<Gas, Dictionary<string, double>> byGas = [];
        foreach ((int column, string heading) in table.Headings.Where(IsMeant))
        {
            if (GasOf(heading) is not Gas gas || !byGas.TryAdd(gas, Column(table, column)))
            {
                throw new BadFileException($"the column {BadFileException.Quote(heading)} is not known, or comes twice. "
                    + $"Allowed: year, and some of {Headings}, in metric tonnes of the gas itself.");
            }
        }

        return byGas.Values.Any(tonnes => tonnes.Count > 0)
            ? byGas
            : throw new BadFileException("has headings and no values.");
    }

    // The unit must be stated: emissions come in anything from tonnes to gigatonnes.
    private static Gas? GasOf(string heading) => Variables.Key(heading) switch
    {
        "co2tonnes" or "co2t" => Gas.Co2,
        "ch4tonnes" or "ch4t" => Gas.Ch4,
        "n2otonnes" or "n2ot" => Gas.N2o,
        _ => null,
    };

    private static Dictionary<string, double> Column(YearTable table, int column)
    {
        Dictionary<string, double> byYear = [];
        foreach ((Row row, int year) in table.Rows())
        {
            if (table.Number(row, column) is not double tonnes)
            {
                continue;
            }

            if (year is < FirstYear or > LastYear || !byYear.TryAdd($"{year}", tonnes))
            {
                throw new BadFileException(
                    $"row {row.Number}: {year} will not do. Allowed: each year from {FirstYear} to {LastYear}, once.");
            }
        }

        return byYear;
    }
}
