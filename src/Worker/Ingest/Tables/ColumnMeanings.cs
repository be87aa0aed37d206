using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>A column of values, and the part of the label that its title gives.</summary>
internal sealed record ValueColumn(int Index, Heading Heading, string Variable, RunLabel Label);

/// <summary>Decides what the columns of a table hold: a variable each, or one variable for a model or scenario each.</summary>
internal static class ColumnMeanings
{
    public static IReadOnlyList<ValueColumn> Of(IReadOnlyList<(int Index, Heading Heading)> columns, Notes notes, ReadContext context)
    {
        string[] keys = [.. columns.Select(column => Variables.Key(column.Heading.Name))];
        bool listsForcingAgents = keys.Contains("volcanic") || (keys.Contains("total") && notes.Variable == Variables.Forcing);
        ValueColumn[] named = [.. columns
            .Select(column => (column.Index, Heading: listsForcingAgents && column.Heading.Unit == "" ? column.Heading with { Unit = "W/m2" } : column.Heading))
            .Select(column => new ValueColumn(column.Index, column.Heading, Recognise(column.Heading, context) ?? "", new()))
            .Where(column => RowLabels.IsWanted(column.Variable.Length > 0 ? column.Variable : null, context))];

        // Beside fossil and land-use emissions, a bare "total" is their total.
        if (named.FirstOrDefault(column => column.Variable == Variables.FossilEmissions) is { } fossil && Array.IndexOf(keys, "total") is >= 0 and var total
            && named.All(column => column.Index != columns[total].Index))
        {
            named = [.. named, new(columns[total].Index, fossil.Heading with { Name = "total" }, Variables.Emissions, new())];
        }

        // Titles such as "CESM2 tas" name the run as well.
        if (named.Length == 0)
        {
            named = [.. columns.Where(column => !column.Heading.IsUncertainty && RowLabels.IsWanted(PathLabels.VariableIn(column.Heading.Name), context))
                .Select(column => new ValueColumn(column.Index, column.Heading, PathLabels.VariableIn(column.Heading.Name)!, LabelOf(column.Heading, column.Index)))];
        }

        if (named.Length > 0)
        {
            string[] unread = [.. columns.ExceptBy(named.Select(column => column.Index), column => column.Index)
                .Where(column => !column.Heading.IsUncertainty).Select(column => column.Heading.Name)];
            if (unread.Length > 0 && !notes.IsPublished && !listsForcingAgents && context.Settings.Variable is null)
            {
                context.Warn($"left out the columns {BadFileException.Quote(string.Join(", ", unread))}, which name no variable that is used.");
            }

            return named;
        }

        if (listsForcingAgents)
        {
            throw new BadFileException("lists the forcing of single agents, and has no column titled 'total'.");
        }

        string variable = notes.SoleVariable(context)
            ?? throw RowLabels.NoVariableAmong(columns.Select(column => column.Heading.Name));
        (int Index, Heading Heading)[] series = [.. columns.Where(column => !column.Heading.IsUncertainty)];
        if (series.Length == 0)
        {
            throw RowLabels.NoVariableAmong(columns.Select(column => column.Heading.Name));
        }

        // A record of observations follows its series with trends and counts.
        return series.Length == 1 || notes.Label.Experiment == ExperimentNames.Observed
            ? [new(series[0].Index, series[0].Heading, variable, new(Experiment: ExperimentNames.FindIn(series[0].Heading.Name)))]
            : [.. series.Select(column => new ValueColumn(column.Index, column.Heading, variable, LabelOf(column.Heading, column.Index)))];
    }

    private static string? Recognise(Heading heading, ReadContext context) =>
        Variables.Recognise(heading.Name, heading.Unit.Length > 0 ? heading.Unit : context.Settings.Unit ?? "");

    private static RunLabel LabelOf(Heading heading, int index) =>
        heading.Name.Length == 0 ? new(Member: $"column {index + 1}") : PathLabels.LabelIn(heading.Name);
}
