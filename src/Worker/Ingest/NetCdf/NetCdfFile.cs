namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The attributes of a file or variable. Each is a text or an array of numbers.</summary>
internal sealed class Attributes() : Dictionary<string, object>(StringComparer.OrdinalIgnoreCase)
{
    private readonly HashSet<string> floats = new(StringComparer.OrdinalIgnoreCase);

    public void Set(string name, object value, NumberType type)
    {
        this[name] = value;
        if (type is NumberType.Float32 or NumberType.Float64)
        {
            floats.Add(name);
        }
    }

    public bool IsFloat(string name) => floats.Contains(name);

    /// <summary>The first of these attributes that holds text, or empty.</summary>
    public string Text(params string[] names) =>
        names.Select(name => (this.GetValueOrDefault(name) as string)?.Trim('\0', ' ')).FirstOrDefault(text => text?.Length > 0) ?? "";

    public double[] Numbers(string name) => this.GetValueOrDefault(name) switch
    {
        double[] numbers => numbers,
        // Some models write numbers as text, with Fortran's exponent letter: "0.0D".
        string text when double.TryParse(text.TrimEnd('\0', 'D', 'd').Replace('D', 'E'), out double number) => [number],
        _ => [],
    };

    public double? Number(string name) => Numbers(name) is [var first, ..] && double.IsFinite(first) ? first : null;
}

/// <summary>An open NetCDF file of either storage format.</summary>
internal sealed class NetCdfFile(Attributes globals, IReadOnlyList<NetCdfVariable> variables, IDisposable storage) : IDisposable
{
    public Attributes Globals { get; } = globals;

    /// <summary>The numeric variables.</summary>
    public IReadOnlyList<NetCdfVariable> Variables { get; } = variables;

    /// <summary>Null if the first bytes are not those of NetCDF.</summary>
    public static NetCdfFile? Open(string path, ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'C', (byte)'D', (byte)'F', < 9, ..] => ClassicHeader.Open(path),
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => Hdf5File.Open(path, start),
        _ => null,
    };

    public NetCdfVariable? Find(string name) => Variables.FirstOrDefault(variable => variable.Name == name);

    public NetCdfVariable? BoundsOf(NetCdfVariable coordinate) =>
        Find(coordinate.Attributes.Text("bounds")) ?? Find($"{coordinate.Name}_bnds") ?? Find($"{coordinate.Name}_bounds");

    public void Dispose() => storage.Dispose();
}
