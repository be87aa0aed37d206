using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The weight of each cell of a variable's grid: from cell bounds, else from areacella, else the cosine of latitude.</summary>
/// <param name="GlobeShare">The share of the globe that the grid covers, where it is known.</param>
internal sealed record AreaWeights(double[] Values, string Step, double? GlobeShare = null, SourceFile? Source = null)
{
    private const double Sphere = 4 * Math.PI;
    private const double EarthAreaM2 = 5.1e14;

    // A repeated column at the date line adds less than this on any model's grid.
    private const double MostCover = 1.02;

    // Tools leave a global mean at the mean latitude, which is near the equator.
    private const double FurthestMeanDegrees = 5;

    /// <summary>How often the variable holds the grid, each time step filling one of them.</summary>
    public int Copies { get; init; } = 1;

    public static AreaWeights Of(NetCdfVariable variable, int timeAxis, NetCdfFile file, ReadContext context)
    {
        var grid = new Grid(variable, timeAxis, file);
        if (grid.Cells == 1)
        {
            return OneCell(variable, file) is { } place && !context.IsExplained
                ? throw BadFileException.SetAside($"{variable.Name} is one cell, {place}, and not a global mean. "
                    + $"If it is one all the same, {context.Offer(CorrectionKey.Column, variable.Name, variable.Name)}.")
                : new([1], $"Read {variable.Name} as a global mean.");
        }

        AreaWeights? bounded = FromBounds(grid, file);
        if (bounded?.GlobeShare > MostCover)
        {
            context.Warn(
                $"its cells' bounds overlap, covering {100 * bounded.GlobeShare:F0} % of the globe, so the cells are "
                    + "placed by their centres.");
            bounded = FromCellAreas(grid, file, context) ?? FromCentres(grid);
        }

        AreaWeights weights =
            (bounded ?? FromCellAreas(grid, file, context) ?? FromLatitude(grid)) with { Copies = grid.Copies };
        return weights.Values.All(weight => double.IsFinite(weight) && weight >= 0) && weights.Values.Any(weight => weight > 0)
            ? weights
            : throw new BadFileException($"the grid of {variable.Name} has cells whose area is missing or negative, or it has no area at all.");
    }

    /// <summary>Where a variable without a grid lies, if its coordinates put it in one place.</summary>
    private static string? OneCell(NetCdfVariable variable, NetCdfFile file)
    {
        if ((file.Find("lat") ?? file.Find("latitude")) is not { } latitude || NetCdfVariable.Product(latitude.Shape) != 1)
        {
            return null;
        }

        double degrees = latitude.ReadAll()[0];
        double[] edges = latitude.Dimensions.Length > 0 && file.BoundsOf(latitude) is { Shape: [1, 2] } bounds
            ? bounds.ReadAll()
            : [0, 0];
        bool isAveraged = variable.Attributes.Text("cell_methods").Contains(latitude.Name, StringComparison.Ordinal);
        bool isNarrow = Math.Abs(edges[1] - edges[0]) is > 0 and < 170 && !isAveraged;
        return isNarrow || Math.Abs(degrees) > FurthestMeanDegrees ? $"at latitude {degrees:G4}" : null;
    }

    private static AreaWeights? FromBounds(Grid grid, NetCdfFile file)
    {
        double[]? Bounds(NetCdfVariable? coordinate, Func<int, bool> hasCorners) =>
            coordinate is not null && file.BoundsOf(coordinate) is { Shape: [.. var cells, var corners] } bounds
            && cells.SequenceEqual(coordinate.Shape) && hasCorners(corners) && Grid.Radians(bounds, coordinate) is var angles && !angles.Any(double.IsNaN)
                ? angles
                : null;

        double[] areas;
        if (grid.IsRectilinear && Bounds(grid.Latitude, corners => corners == 2) is { } latitudes)
        {
            // A band between two latitudes has an area of |sin φ₂ − sin φ₁| for each radian of longitude.
            static double Sine(double latitude) => Math.Sin(Math.Clamp(latitude, -Math.PI / 2, Math.PI / 2));
            areas = grid.Spread(grid.Latitude, [.. latitudes.Chunk(2).Select(band => Math.Abs(Sine(band[1]) - Sine(band[0])))]);
            double[]? widths = Bounds(grid.Longitude, corners => corners == 2) is { } longitudes
                ? grid.Spread(grid.Longitude!, [.. longitudes.Chunk(2).Select(cell => Width(cell[0], cell[1]))])
                : null;
            for (int cell = 0; cell < areas.Length; cell++)
            {
                areas[cell] *= widths?[cell] ?? 2 * Math.PI * grid.Latitude.Shape[0] / grid.Cells;
            }
        }
        else if (!grid.IsRectilinear && Bounds(grid.Latitude, corners => corners > 2) is { } cornerLatitudes
            && Bounds(grid.Longitude, corners => corners > 2) is { } cornerLongitudes && cornerLatitudes.Length == cornerLongitudes.Length)
        {
            int corners = cornerLatitudes.Length / grid.Cells;
            areas = grid.Spread(grid.Latitude, [.. cornerLatitudes.Chunk(corners).Zip(cornerLongitudes.Chunk(corners), SphericalPolygon.Area)]);
        }
        else
        {
            return null;
        }

        return new(
            areas, $"Averaged {grid.Cells:N0} cells, weighted by the areas within their bounds.",
            areas.Sum() / grid.Copies / Sphere);
    }

    /// <summary>A cell on the date line can have bounds such as 359° and 1°. One cell of 360° is a zonal mean.</summary>
    private static double Width(double west, double east) =>
        Math.Abs(east - west) is var width && width is > 1.01 * Math.PI and < 1.9999 * Math.PI ? 2 * Math.PI - width : width;

    private static AreaWeights? FromCellAreas(Grid grid, NetCdfFile file, ReadContext context)
    {
        (double[] Areas, SourceFile? Source)? found = file.Find(grid.CellMeasure) is { } own && grid.IsCoveredBy(own)
            ? (grid.Spread(own, own.ReadAll()), null)
            : context.CellAreas.Find(NetCdfReader.GridKey(file, context.File), grid);
        if (found is not var (areas, source))
        {
            return null;
        }

        areas = Array.ConvertAll(areas, area => double.IsNaN(area) ? 0 : area);
        return new(areas, $"Averaged {grid.Cells:N0} cells, weighted by areacella.", source is null ? null : areas.Sum() / EarthAreaM2, source);
    }

    /// <summary>Bands from pole to pole that have these centres; null if there are none, as on a Gaussian grid.</summary>
    private static AreaWeights? FromCentres(Grid grid)
    {
        const double RoundingRadians = 1e-4;
        double[] centres = grid.IsRectilinear ? Grid.Radians(grid.Latitude, grid.Latitude) : [];
        if (centres.Length < 2)
        {
            return null;
        }

        double pole = Math.Sign(centres[^1] - centres[0]) * Math.PI / 2;
        double edge = -pole;
        double[] bands = new double[centres.Length];
        for (int band = 0; band < bands.Length; band++)
        {
            double next = 2 * centres[band] - edge;
            (bands[band], edge) = (Math.Sign(pole) * (Math.Sin(next) - Math.Sin(edge)), next);
        }

        return Math.Abs(edge - pole) < RoundingRadians && bands.All(band => band > 0)
            ? new(
                grid.Spread(grid.Latitude, bands),
                $"Averaged {grid.Cells:N0} cells, weighted by the bands around their centres.", grid.LongitudeShare())
            : null;
    }

    private static AreaWeights FromLatitude(Grid grid)
    {
        if (!grid.IsRectilinear)
        {
            throw new BadFileException("has an irregular grid without cell bounds. Add the model's areacella file.");
        }

        double[] latitudes = Grid.Radians(grid.Latitude, grid.Latitude);
        double margin = latitudes.Length > 1 ? Math.Abs(latitudes[1] - latitudes[0]) : 0;
        double share = (Math.Sin(Math.Min(latitudes.Max() + margin, Math.PI / 2)) - Math.Sin(Math.Max(latitudes.Min() - margin, -Math.PI / 2))) / 2;
        return new(
            grid.Spread(grid.Latitude, Array.ConvertAll(latitudes, latitude => Math.Max(0, Math.Cos(latitude)))),
            $"Averaged {grid.Cells:N0} cells, weighted by the cosine of latitude, for want of bounds or areacella.",
            share * grid.LongitudeShare());
    }
}
