using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>
/// The regional means of the IPCC's Atlas: comments name the variable, and of the regions in columns one is the world.
/// </summary>
internal static class IpccAtlas
{
    public static Notes? Recognise(TableFront front)
    {
        string Stated(string key) => Regex.Match(front.Text, $@"^{key}: *(.*)$", RegexOptions.Multiline | RegexOptions.IgnoreCase).Groups[1].Value.Trim();
        if (!front.Has("world") || Variables.Recognise(Stated("Variable")) is not { } variable)
        {
            return null;
        }

        // Its folders are named as in CMIP6_tas_land.
        string folder = Path.GetFileName(Path.GetDirectoryName(front.Context.File.Path)) ?? "";
        string surface =
            $"{Stated("Area")} {(folder.StartsWith($"{Stated("Project")}_", StringComparison.Ordinal) ? folder : "")}";
        if (PartNames.In(surface, variable) is { } part)
        {
            throw BadFileException.SetAside($"holds means over {part} alone. Use the Atlas's landsea files.");
        }

        RunLabel label = PathLabels.LabelIn(front.Path.Stem.Replace($"{Stated("Project")}_", "_"))
            .Or(new(Experiment: Stated("Experiment")));
        return new(label) { Publisher = "the IPCC Atlas", Columns = front.Read(variable, Stated("Units"), "world") };
    }
}
