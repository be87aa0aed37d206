using System.Text.RegularExpressions;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The horizontal grid of a variable: its axes other than time that have more than one entry.</summary>
internal sealed partial class Grid
{
    /// <summary>ERA5's axis for its final and its preliminary data, of which each month has one.</summary>
    public const string Era5Stream = "expver";

    private readonly string[] dimensions;

    public Grid(NetCdfVariable variable, int timeAxis, NetCdfFile file)
    {
        int[] axes = [.. Enumerable.Range(0, variable.Shape.Length).Where(axis => axis != timeAxis && variable.Shape[axis] != 1)];
        dimensions = [.. axes.Select(axis => variable.Dimensions[axis])];
        Shape = [.. axes.Select(axis => variable.Shape[axis])];
        if (NetCdfVariable.Product(Shape) is var cells and (0 or > Limits.GridCells))
        {
            throw new BadFileException($"{variable.Name} has {cells:N0} cells in a time step; 1 to {Limits.GridCells:N0} are allowed.");
        }

        Cells = (int)NetCdfVariable.Product(Shape);
        CellMeasure = Measure().Match(variable.Attributes.Text("cell_measures")) is { Success: true } measure
            ? measure.Groups[1].Value
            : CellAreaFiles.VariableName;

        bool OnGrid(NetCdfVariable other) => other.Dimensions.Length > 0 && other.Dimensions.Distinct().Count() == other.Dimensions.Length
            && other.Dimensions.Zip(other.Shape).All(variable.Dimensions.Zip(variable.Shape).Where((_, axis) => axis != timeAxis).Contains);
        NetCdfVariable? Coordinate(string name, string direction) => file.Variables.FirstOrDefault(other => OnGrid(other)
            && (Variables.Key(other.Name) == name || Variables.Key(other.Name) == name[..3] || other.Attributes.Text("standard_name") == name
                || Variables.Key(other.Attributes.Text("units")).Replace("degrees", "degree") == $"degree{direction}"));
        NetCdfVariable? latitude = Coordinate("latitude", "north");
        Longitude = Coordinate("longitude", "east");

        string[] horizontal = [.. latitude?.Dimensions ?? [], .. Longitude?.Dimensions ?? []];
        string? other = dimensions.FirstOrDefault(
            name => !horizontal.Contains(name) && name is not ("lon" or "longitude" or Era5Stream));
        if (Cells > 1 && (other is not null || latitude is null || dimensions.Distinct().Count() < dimensions.Length))
        {
            throw new BadFileException($"{variable.Name} varies along {BadFileException.Quote(other ?? dimensions[0])}, which has no latitudes. "
                + "Allowed: one level and one member, as a global mean or on a horizontal grid.");
        }

        Latitude = latitude!;
    }

    public int[] Shape { get; }

    public int Cells { get; }

    public int Copies => Array.IndexOf(dimensions, Era5Stream) is >= 0 and var axis ? Shape[axis] : 1;

    public string CellMeasure { get; }

    /// <summary>Present whenever there is more than one cell.</summary>
    public NetCdfVariable Latitude { get; }

    public NetCdfVariable? Longitude { get; }

    public bool IsRectilinear => Latitude.Dimensions.Length == 1 && Longitude?.Dimensions.Contains(Latitude.Dimensions[0]) != true;

    public static double[] Radians(NetCdfVariable angles, NetCdfVariable coordinate) =>
        coordinate.Attributes.Text("units").StartsWith("rad", StringComparison.Ordinal)
            ? angles.ReadAll()
            : Array.ConvertAll(angles.ReadAll(), double.DegreesToRadians);

    /// <summary>The share of the full circle that evenly spaced longitudes cover.</summary>
    public double LongitudeShare() => Longitude is not null && Radians(Longitude, Longitude) is [var first, var second, ..] all
        ? Math.Abs(Math.IEEERemainder(second - first, 2 * Math.PI)) * all.Length / (2 * Math.PI)
        : 1;

    /// <summary>The other variable has one value for each cell, its axes being in any order (CF 7.2).</summary>
    public bool IsCoveredBy(NetCdfVariable other) =>
        other.Dimensions.Zip(other.Shape).Where(axis => axis.Second != 1).Order()
            .SequenceEqual(dimensions.Zip(Shape).Order());

    /// <summary>Repeats values given along a coordinate's dimensions over all cells.</summary>
    public double[] Spread(NetCdfVariable coordinate, double[] values)
    {
        int[] strides = [.. dimensions.Select(name => Array.IndexOf(coordinate.Dimensions, name))
            .Select(axis => axis < 0 ? 0 : (int)NetCdfVariable.Product(coordinate.Shape[(axis + 1)..]))];
        int[] index = new int[Shape.Length];
        int[] ones = [.. Shape.Select(_ => 1)];
        double[] cells = new double[Cells];
        for (int cell = 0; cell < Cells; cell++, NetCdfVariable.Advance(index, ones, Shape))
        {
            int source = 0;
            for (int axis = 0; axis < index.Length; axis++)
            {
                source += index[axis] * strides[axis];
            }

            cells[cell] = values[source];
        }

        return cells;
    }

    [GeneratedRegex(@"area:\s*(\w+)")]
    private static partial Regex Measure();
}
