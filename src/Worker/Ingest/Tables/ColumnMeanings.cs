using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>
/// Decides what the columns of a table hold: by its publisher's layout, by their exact names, or as one variable for
/// several runs.
/// A title that only resembles a name identifies nothing.
/// </summary>
internal sealed partial class ColumnMeanings(
    IReadOnlyList<(int Index, Heading Heading)> columns, Notes notes, ReadContext context)
{
    private readonly (int Index, Heading Heading)[] series = [.. columns.Where(column => !column.Heading.IsUncertainty)];

    public IReadOnlyList<ValueColumn> Decide()
    {
        if (Wanted(notes.Columns) is [_, ..] published)
        {
            return published;
        }

        ValueColumn[] named = Wanted(ByExactName()) is [_, ..] exact ? exact : Wanted(ByRunAndVariable());
        if (named.Length == 0)
        {
            return OneVariable() ?? throw RowLabels.NoVariableAmong(columns.Select(column => column.Heading.Name), context);
        }

        string[] unread =
        [
            .. series.ExceptBy(named.Select(column => column.Index), column => column.Index)
                .Select(column => column.Heading.Name),
        ];
        if (unread.Length > 0 && notes.Publisher is null && context.Settings.Variable is null)
        {
            context.Warn(
                $"left out the columns {BadFileException.Quote(string.Join(", ", unread))}, which name no variable "
                    + "that is used.");
        }

        return named;
    }

    private static RunLabel LabelOf(Heading heading, int index) =>
        heading.Name.Length == 0 ? new(Member: $"column {index + 1}") : PathLabels.LabelIn(heading.Name);

    /// <summary>An experiment, a member, or a word with the digits, hyphens or capitals that models' names have.</summary>
    private static bool NamesRun(Heading heading, string variable)
    {
        RunLabel label = PathLabels.LabelIn(heading.Name);
        return PartNames.In(heading.Name, variable) is null && (label.Model.Length == 0 || ModelName().IsMatch(label.Model));
    }

    private ValueColumn[] Wanted(IEnumerable<ValueColumn> found) =>
        [.. found.Where(column => RowLabels.IsWanted(column.Variable, context))];

    private List<ValueColumn> ByExactName()
    {
        string? Meaning(Heading heading) =>
            Variables.Recognise(heading.Name, heading.Unit.Length > 0 ? heading.Unit : context.Settings.Unit ?? "");
        List<ValueColumn> named =
        [
            .. from column in columns
               let variable = Meaning(column.Heading)
               where variable is not null
               select new ValueColumn(column.Index, column.Heading, variable, new()),
        ];

        // A bare "total" is that of the fossil and land-use emissions beside it, or of the forcing that the notes announce.
        Heading? fossil = named.Find(column => column.Variable == Variables.FossilEmissions)?.Heading;
        foreach ((int index, Heading heading) in columns.Where(column => Variables.Key(column.Heading.Name) == "total" && Meaning(column.Heading) is null))
        {
            if (fossil is not null)
            {
                named.Add(new(index, fossil with { Name = heading.Name }, Variables.Emissions, new()));
            }
            else if (notes.Variable == Variables.Forcing)
            {
                return [new(index, heading, Variables.Forcing, new())];
            }
        }

        return named;
    }

    /// <summary>Titles such as "CESM2 tas", with one of CMIP's own short names.</summary>
    private IEnumerable<ValueColumn> ByRunAndVariable() =>
        from column in series
        let variable = PathLabels.VariableIn(column.Heading.Name)
        where variable is not null && column.Heading.Name.Split('_', ' ').Contains(variable, StringComparer.OrdinalIgnoreCase)
            && NamesRun(column.Heading, variable)
        select new ValueColumn(column.Index, column.Heading, variable, LabelOf(column.Heading, column.Index));

    /// <summary>
    /// The user, the notes or the file's name give the variable, and each title names a run or says nothing.
    /// </summary>
    private ValueColumn[]? OneVariable()
    {
        if (notes.SoleVariable(context) is not { } variable || series.Length == 0)
        {
            return null;
        }

        bool IsNeutral(Heading heading) => Neutral().IsMatch(Variables.Key(heading.Name));
        if (context.Settings.Variable is null && !series.All(column => IsNeutral(column.Heading) ? series.Length == 1 : NamesRun(column.Heading, variable)))
        {
            return null;
        }

        return series is [var (index, heading)]
            ? [new(index, heading, variable, new(Experiment: ExperimentNames.FindIn(heading.Name)))]
            : [.. series.Select(column => new ValueColumn(column.Index, column.Heading, variable, LabelOf(column.Heading, column.Index)))];
    }

    [GeneratedRegex(@"^(?=[A-Za-z])(?=.*([0-9-]|[A-Z].*[A-Z].*[A-Z]))[A-Za-z0-9.-]+$")]
    private static partial Regex ModelName();

    [GeneratedRegex(@"^(values?|data|world|global|annual|mean|average|anomaly|anomalies)+$")]
    private static partial Regex Neutral();
}
