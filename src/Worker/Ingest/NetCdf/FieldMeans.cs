namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>All that the reader takes from a field's cells. No label, setting or correction has a part in it.</summary>
/// <param name="Cover">The smallest share of the area that had values.</param>
/// <param name="Step">How the cells were weighted.</param>
/// <param name="CellAreas">The other file that gave the weights, if one did.</param>
internal sealed record FieldMeans(double[] Values, double Cover, string Step, double? GlobeShare, SourceFile? CellAreas)
{
    public static FieldMeans Of(NetCdfVariable field, int timeAxis, NetCdfFile file, ReadContext context)
    {
        if (field is KeptVariable { IsGrid: true } kept)
        {
            return kept.Means(timeAxis, file, context);
        }

        var weights = AreaWeights.Of(field, timeAxis, file, context);
        var means = GlobalMeans.Of(field, timeAxis, weights.Values, context.Cancellation);
        return new(means.Values, means.LeastCover * weights.Copies, weights.Step, weights.GlobeShare, weights.Source);
    }
}
