using System.Text.Json;
using System.Text.Json.Serialization;

namespace Calibrate.Worker.Ingest.NetCdf;

internal enum FileContent
{
    Other,
    CellAreas,

    /// <summary>NetCDF with a field of several cells, or too damaged to tell.</summary>
    Grid,
}

/// <summary>
/// A gridded file with its cells averaged away. It keeps the header and the time axis, and is read in the original's
/// place, so names, settings and corrections mean for it what they mean for the original.
/// </summary>
/// <param name="Sha256">Of the original, as is the size.</param>
internal sealed record ReducedFile(string Sha256, long Bytes)
{
    /// <summary>
    /// Raise it with any change to what opening, weighting or averaging a file gives. Kept means are then made again.
    /// </summary>
    public const int ReaderVersion = 1;

    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };

    public int Version { get; init; } = CurrentVersion;

    public KeptAttribute[] Globals { get; init; } = [];

    public ReducedVariable[] Variables { get; init; } = [];

    public bool UsesCellAreas { get; init; }

    /// <summary>Why the original could not be opened.</summary>
    public string? Fault { get; init; }

    /// <summary>
    /// Any file with the same bytes reduces to it. A fault does not count, since a failing disk can look like one.
    /// </summary>
    [JsonIgnore]
    public bool FollowsFromBytes => !UsesCellAreas && Fault is null && Variables.All(variable => variable.Fault is null);

    private static ReadOnlySpan<byte> Mark => "\u0001Calibrate means\n"u8;

    public static bool IsOne(ReadOnlySpan<byte> start) => start.StartsWith(Mark);

    public static FileContent ContentOf(FoundFile found)
    {
        try
        {
            using NetCdfFile? file = NetCdfFile.Open(found.Path, found.Start());
            return file switch
            {
                not null when GridsOf(file).Count > 0 => FileContent.Grid,
                not null when file.Find(CellAreaFiles.VariableName) is not null => FileContent.CellAreas,
                _ => FileContent.Other,
            };
        }
        catch (BadFileException)
        {
            return FileContent.Grid;
        }
    }

    /// <summary>
    /// Tells from the header alone that a file has grids, and that they can be weighted without another file.
    /// </summary>
    public static bool StandsAlone(FoundFile found, CancellationToken cancellation)
    {
        try
        {
            using NetCdfFile? file = NetCdfFile.Open(found.Path, found.Start());
            ReadContext context = new(found, new(), new CellAreaFiles([], cancellation), cancellation);
            return file is not null && GridsOf(file) is { Count: > 0 } grids
                && grids.All(grid => AreaWeights.Of(grid.Key, grid.Value, file, context).Source is null
                    && !context.CellAreas.WereConsulted);
        }
        catch (BadFileException)
        {
            return false;
        }
    }

    /// <param name="cellAreas">The areacella files beside it.</param>
    public static ReducedFile Of(
        FoundFile found, SourceFile identity, IReadOnlyList<FoundFile> cellAreas, CancellationToken cancellation)
    {
        ReducedFile reduced = new(identity.Sha256, identity.Bytes);
        try
        {
            using NetCdfFile file =
                NetCdfFile.Open(found.Path, found.Start()) ?? throw new BadFileException("is not NetCDF.");
            CellAreaFiles areas = new(cellAreas, cancellation);
            Dictionary<NetCdfVariable, int> grids = GridsOf(file);
            ReducedVariable[] variables =
                [.. file.Variables.Select(variable => Reduce(variable, file, grids, new(found, new(), areas, cancellation)))];
            return reduced with { Globals = KeptAttribute.Of(file.Globals), Variables = variables, UsesCellAreas = areas.WereConsulted };
        }
        catch (BadFileException fault)
        {
            return reduced with { Fault = fault.Message };
        }
    }

    public static ReducedFile Read(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<ReducedFile>(
                File.ReadAllBytes(path).AsSpan(Mark.Length), Format) is { Version: CurrentVersion } read
                ? read
                : throw new BadFileException("holds means that a newer version of Calibrate kept.");
        }
        catch (JsonException)
        {
            throw new BadFileException("holds kept means, and is damaged.");
        }
    }

    public byte[] ToBytes() => [.. Mark, .. JsonSerializer.SerializeToUtf8Bytes(this, Format)];

    public NetCdfFile Open() => Fault is null
        ? new(
            KeptAttribute.Restore(Globals), [.. Variables.Select(variable => new KeptVariable(variable, UsesCellAreas))],
            Stream.Null)
        : throw new BadFileException(Fault);

    /// <summary>The fields of more than one cell, each with its time axis.</summary>
    private static Dictionary<NetCdfVariable, int> GridsOf(NetCdfFile file) => NetCdfReader.FieldsOf(file)
        .Select(field =>
            (Field: field, Time: Array.IndexOf(field.Dimensions, TimeAxis.CoordinateOf(field, file)!.Dimensions[0])))
        .Where(one => NetCdfVariable.Product(one.Field.Shape.Where((_, axis) => axis != one.Time)) != 1).ToDictionary();

    private static ReducedVariable Reduce(
        NetCdfVariable variable, NetCdfFile file, Dictionary<NetCdfVariable, int> grids, ReadContext context)
    {
        ReducedVariable kept = new(variable.Name, variable.DeclaredType,
            variable.Dimensions, variable.Shape, KeptAttribute.Of(variable.Attributes))
        {
            IsGrid = grids.ContainsKey(variable),
        };
        try
        {
            if (kept.IsGrid)
            {
                FieldMeans means = variable.Shape[grids[variable]] <= Limits.TimeSteps
                    ? FieldMeans.Of(variable, grids[variable], file, context)
                    : throw new BadFileException($"has more than the {Limits.TimeSteps:N0} time steps allowed.");
                int named = $"{context.File.Name}: ".Length;
                return kept with { Means = means, Warnings = [.. context.Warnings.Select(warning => warning[named..])] };
            }

            // Times, their bounds, and fields of one cell. What lies across the grid has served its purpose.
            int steps = file.Variables.Where(other => other.Shape.Length == 1 && TimeAxis.IsTime(other))
                .Select(time => time.Shape[0])
                .Append(1).Max();
            (byte[]? bytes, bool bigEndian) =
                NetCdfVariable.Product(variable.Shape) <= 2.0 * steps ? variable.ReadStored() : default;
            return kept with { Bytes = bytes, BigEndian = bigEndian };
        }
        catch (BadFileException fault)
        {
            return kept with { Fault = fault.Message };
        }
    }
}
