using Calibrate.Engine.Benchmarks;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Finds a run's total CO2 emissions among totals, subtotals and sectors, counting each tonne once.</summary>
internal static class EmissionSectors
{
    private const double LeastRecentFossilGtCPerYear = 7.5;
    private const string Energy = Variables.Emissions + "|energy";
    private const string EnergyAndIndustry = Variables.Emissions + "|energyandindustrialprocesses";

    public static Piece Total(IReadOnlyList<Piece> pieces, List<string> warnings)
    {
        HashSet<string> present = [.. pieces.Select(piece => piece.Variable)];
        Piece[] parts = [.. pieces.Where(piece => !Totals(piece.Variable).Any(present.Contains))];
        if (parts is [{ Variable: Variables.Emissions } total])
        {
            return pieces.Count == 1 ? total : total.After("Took the total, and left out the sectors given beside it.");
        }

        if (!parts.Any(part => IsLand(part.Variable)))
        {
            warnings.Add($"{parts[0].Label}: CO2 emissions from land use are missing from the total.");
        }

        YearSeries[] annual = [.. parts.Select(part => AnnualMeans.Of(part.Samples, out _))];
        int[] years = [.. annual.Select(part => part.Years.AsEnumerable()).Aggregate(Enumerable.Intersect)];
        int[] lost = [.. annual.SelectMany(part => part.Years).Except(years).Order()];
        if (lost.Length > 0)
        {
            warnings.Add($"{parts[0].Label}: not every sector has CO2 emissions in {AnnualMeans.Ranges(lost)}, so there is no total then.");
        }

        Piece sum = parts[0] with
        {
            Variable = Variables.Emissions,
            Sources = [.. parts.SelectMany(part => part.Sources).Distinct()],
            Steps = [.. parts.SelectMany(part => part.Steps).Distinct()],
            Doubts = [.. parts.SelectMany(part => part.Doubts).Concat(MissingSectors(parts)).Distinct()],
        };
        return sum.With(new(years, [.. years.Select(year => annual.Sum(part => part.At(year)))]))
            .After($"Summed the sectors: {Names(parts)}.");
    }

    private static string Names(Piece[] parts) =>
        string.Join(" + ", parts.Select(part => part.Variable[(Variables.Emissions.Length + 1)..]));

    // Sectors are whole by their names, or else by adding up to what the world emitted.
    private static IEnumerable<string> MissingSectors(Piece[] parts)
    {
        bool Has(string variable) => parts.Any(part => part.Variable == variable);
        bool isWhole = Has(Variables.FossilEmissions) || Has(EnergyAndIndustry) || Has(Energy)
            || (Has($"{Energy}|supply") && Has($"{Energy}|demand"));
        double RecentGtCPerYear(Piece part) =>
            part.Samples.Where(sample => sample.Start is >= 2010 and <= 2025 && !double.IsNaN(sample.Value))
                .Select(sample => sample.Value).FirstOrDefault();
        if (!isWhole && parts.Where(part => !IsLand(part.Variable)).Sum(RecentGtCPerYear) < LeastRecentFossilGtCPerYear)
        {
            yield return $"Sectors are missing: {Names(parts)} is only a part of the emissions from fossil fuels "
                + "and land use. "
                + "Add Emissions|CO2, or every sector of energy and industry.";
        }
    }

    private static bool IsLand(string variable) => variable.StartsWith(Variables.LandEmissions, StringComparison.Ordinal);

    /// <summary>Every variable that already includes this one.</summary>
    private static IEnumerable<string> Totals(string variable)
    {
        string[] path = variable.Split('|');
        for (int depth = 1; depth < path.Length; depth++)
        {
            yield return string.Join('|', path[..depth]);
        }

        if (path.Length > 1 && !IsLand(variable) && variable != Variables.FossilEmissions)
        {
            yield return Variables.FossilEmissions;
        }

        if (path is [_, "energy" or "industrialprocesses", ..])
        {
            yield return EnergyAndIndustry;
        }
    }
}
