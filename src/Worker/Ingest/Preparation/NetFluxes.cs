using Calibrate.Engine.Benchmarks;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>The ways in which a run's series give its net downward flux.</summary>
internal static class NetFluxes
{
    // The first part comes in, and the others go out.
    private static readonly (string[] Parts, bool IsAtModelTop)[] Sums =
    [
        ([Variables.IncomingShortwave, Variables.OutgoingShortwave, Variables.OutgoingLongwave], false),
        ([Variables.NetShortwave, Variables.OutgoingLongwave], false),
        ([Variables.ModelTopShortwave, Variables.ModelTopLongwave], true),
    ];

    /// <summary>
    /// Those at the top of the atmosphere first, and a given one before a sum. Each comes with the series that it is
    /// made of.
    /// </summary>
    public static (AnnualSeries Net, AnnualSeries[] Parts)[] Of(IReadOnlyList<AnnualSeries> run)
    {
        IEnumerable<(AnnualSeries Net, AnnualSeries[] Parts)> given =
            run.Where(series => series.Variable == Variables.NetFlux).Select(net => (net, new[] { net }));
        IEnumerable<(AnnualSeries Net, AnnualSeries[] Parts)> summed =
            from sum in Sums
            let parts = sum.Parts.SelectMany(part => run.Where(series => series.Variable == part)).ToArray()
            where parts.Length == sum.Parts.Length && parts.All(part => part.IsAnomaly == parts[0].IsAnomaly)
            select (Sum(parts) with { IsAtModelTop = sum.IsAtModelTop }, parts);
        return
        [
            .. given.Concat(summed).Where(one => one.Net.Years.Length > 0).OrderBy(one => one.Net.Doubts.Count > 0)
                .ThenBy(one => one.Net.IsAtModelTop),
        ];
    }

    /// <summary>In the years that all parts have.</summary>
    private static AnnualSeries Sum(AnnualSeries[] parts)
    {
        YearSeries[] fluxes = [.. parts.Select(part => part.ToYearSeries())];
        int[] years = [.. parts.Select(part => part.Years.AsEnumerable()).Aggregate(Enumerable.Intersect)];
        return parts[0] with
        {
            Variable = Variables.NetFlux,
            Years = years,
            Values =
            [
                .. years.Select(
                    year => fluxes.Skip(1).Aggregate(fluxes[0].At(year), (net, outgoing) => net - outgoing.At(year))),
            ],
            Doubts = [.. parts.SelectMany(part => part.Doubts).Distinct()],
            SourceHashes = [.. parts.SelectMany(part => part.SourceHashes).Distinct()],
            Steps =
            [
                .. parts.SelectMany(part => part.Steps).Distinct(),
                $"Net flux is {string.Join(" − ", parts.Select(part => part.Variable))}.",
            ],
        };
    }
}
