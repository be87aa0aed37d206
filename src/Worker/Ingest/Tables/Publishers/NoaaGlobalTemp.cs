using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>NOAAGlobalTemp, which has no header: its name gives the time step, the surface and the latitudes.</summary>
internal static partial class NoaaGlobalTemp
{
    public static IReadOnlyList<Piece>? Read(Table table, ReadContext context)
    {
        if (Name().Match(Path.GetFileName(context.File.Path)) is not { Success: true } name
            || UntitledRecord.FrontOf(table, context) is not { } front)
        {
            return null;
        }

        string area = name.Groups["area"].Value;
        return area.Equals("land_ocean.90S.90N", StringComparison.OrdinalIgnoreCase)
            ? UntitledRecord.Read(front, "NOAAGlobalTemp", isMonthly: Variables.Key(name.Groups["step"].Value) == "mon")
            : throw BadFileException.SetAside($"holds {area}, not the globe. Use NOAAGlobalTemp's land_ocean.90S.90N.");
    }

    [GeneratedRegex(@"^aravg\.(?<step>ann|mon)\.(?<area>[a-z_]+\.\d+[NS]\.\d+[NS])", RegexOptions.IgnoreCase)]
    private static partial Regex Name();
}
