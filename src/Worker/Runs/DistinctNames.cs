using Calibrate.Engine.Climate;

namespace Calibrate.Worker.Runs;

/// <summary>Hands out names, no two alike in any letter case, by numbering the repeats from 2.</summary>
/// <param name="numbered">How a repeat is written; by default "name (2)".</param>
internal sealed class DistinctNames(IEnumerable<string> reserved, Func<string, int, string>? numbered = null)
{
    private readonly HashSet<string> used = new(reserved, StringComparer.OrdinalIgnoreCase);

    /// <summary>A climate whose name is free is returned as it is, so that a preset is still known as one.</summary>
    public ClimateModel[] Of(IEnumerable<ClimateModel> climates) =>
        [.. climates.Select(climate => Take(climate.Name) is string name && name != climate.Name ? climate with { Name = name } : climate)];

    public string Take(string wanted)
    {
        string name = wanted;
        for (int copy = 2; !used.Add(name); copy++)
        {
            name = numbered?.Invoke(wanted, copy) ?? $"{wanted} ({copy})";
        }

        return name;
    }
}
