using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Ingest.Tables.Publishers;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>The columns that say which run, variable and region a row belongs to.</summary>
internal sealed class RowLabels(IReadOnlyList<Heading> headings, ReadContext context)
{
    private readonly Dictionary<ColumnRole, int> columns = headings.Index().DistinctBy(entry => entry.Item.Role)
        .ToDictionary(entry => entry.Item.Role, entry => entry.Index);

    private readonly Dictionary<(string Name, string Unit), (string? Variable, Heading Heading)> known = [];
    private bool sawRegion;

    public int Column(ColumnRole role) => columns.GetValueOrDefault(role, -1);

    public bool Has(ColumnRole role) => columns.ContainsKey(role);

    public string Cell(Row row, ColumnRole role) => row[Column(role)];

    public RunLabel Run(Row row) => new(Cell(row, ColumnRole.Model), Cell(row, ColumnRole.Experiment), Cell(row, ColumnRole.Member));

    public bool IsGlobal(Row row)
    {
        bool isGlobal = Variables.Key(Cell(row, ColumnRole.Region)) is "" or "world" or "global" or "globe";
        sawRegion |= !isGlobal;
        return isGlobal;
    }

    /// <summary>The variable that a row names; null if it is not one that is read, or not the one that the user asked for.</summary>
    public (string? Variable, Heading Heading) Variable(Row row, int nameColumn)
    {
        (string name, string unit) = (row[nameColumn], Cell(row, ColumnRole.Unit));
        if (!known.TryGetValue((name, unit), out var found))
        {
            Heading heading = unit.Length > 0 ? new(name, unit) : Heading.Of(name);
            string? variable = Variables.Recognise(Ar6Database.Plain(heading.Name), heading.Unit);
            known[(name, unit)] = found = (IsWanted(variable, context) ? variable : null, heading);
        }

        return found;
    }

    public static bool IsWanted(string? variable, ReadContext context) =>
        variable is not null && (context.Settings.Variable is not { } wanted || Variables.Recognise(wanted) == variable.Split('|')[0]);

    public BadFileException NothingFound() => known.Count == 0 && sawRegion
        ? new("has no rows for the region World. Regions are not summed, since they may overlap or leave gaps.")
        : NoVariableAmong(known.Keys.Select(key => key.Name), context);

    public static BadFileException NoVariableAmong(IEnumerable<string> names, ReadContext context)
    {
        const int MostShown = 12;
        string[] all = [.. names.Where(name => name.Length > 0).Distinct().Take(MostShown + 1)];
        string shown = string.Join(", ", all.Take(MostShown).Select(BadFileException.Quote))
            + (all.Length > MostShown ? " and more" : "");
        string likeliest = all.FirstOrDefault(name => PathLabels.VariableIn(name) is not null) ?? all.FirstOrDefault("TITLE");
        return new($"holds {shown}, and none of {string.Join(", ", Variables.Names)}. If one of them is there under another name, "
            + "rename it, give --data-variable, or "
            + $"{context.Offer(CorrectionKey.Column, likeliest, PathLabels.VariableIn(likeliest) ?? "VARIABLE")}.");
    }
}
