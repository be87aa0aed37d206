using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

internal enum ColumnRole
{
    Value,
    Time,
    Month,
    Day,
    Model,
    Experiment,
    Member,
    Variable,
    Unit,
    Region,
    Ignored,
}

/// <summary>The title of a column, split from its unit: "tas (K)", "flux [W m-2]" or "emissions_GtC".</summary>
internal sealed partial record Heading(string Name, string Unit)
{
    public ColumnRole Role => Variables.Key(Name) switch
    {
        "year" or "years" or "yr" or "yyyy" or "time" or "date" or "datetime" or "vyearsgas" or "modelyear" or "calendaryear" or "decimalyear"
            or "decimaldate" or "decimal" or "jahr" or "année" or "annee" or "año" or "anno" or "jaar" => ColumnRole.Time,
        "month" or "mon" or "mo" => ColumnRole.Month,
        "day" => ColumnRole.Day,
        "model" or "sourceid" or "modelid" or "gcm" or "climatemodel" => ColumnRole.Model,
        "experiment" or "experimentid" or "scenario" or "exp" => ColumnRole.Experiment,
        "member" or "memberid" or "variant" or "variantlabel" or "ensemble" or "ensemblemember" or "run" or "realization" => ColumnRole.Member,
        "variable" or "variableid" or "var" => ColumnRole.Variable,
        "unit" or "units" => ColumnRole.Unit,
        "region" or "entity" or "country" => ColumnRole.Region,
        Corrections.CorrectionsFile.Ignored => ColumnRole.Ignored,
        _ => ColumnRole.Value,
    };

    /// <summary>The column holds the spread of another, not a series of its own.</summary>
    public bool IsUncertainty => Uncertainty().IsMatch(Name);

    // Rows of one series need not agree in case.
    public bool Equals(Heading? other) =>
        Name.Equals(other?.Name, StringComparison.OrdinalIgnoreCase) && Unit.Equals(other.Unit, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.OrdinalIgnoreCase);

    public static Heading Of(string cell)
    {
        if (cell.Length > 200)
        {
            return new(cell[..200], "");
        }

        if (Bracketed().Match(cell) is { Success: true } match)
        {
            (string name, string inside) = (match.Groups[1].Value.Trim(), match.Groups[2].Value.Trim());
            bool isUnit = UnitOfMeasure.Parse(inside) is not null || Variables.Recognise(name) is not null || new Heading(name, "").Role == ColumnRole.Time;
            return isUnit ? new(name, inside) : new(cell, "");
        }

        for (int split = 1; split < cell.Length; split++)
        {
            if (cell[split] is '_' or ' ' or ',' or '/' && UnitOfMeasure.Parse(cell[split..]) is not null
                && Variables.Recognise(cell[..split], cell[split..]) is not null)
            {
                return new(cell[..split], cell[(split + 1)..].Trim());
            }
        }

        return new(cell, "");
    }

    [GeneratedRegex(@"^([^(\[]*)[(\[]([^)\]]*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<![a-z])(unc|uncertainty|lower|upper|confidence|std|stdev|sd|sigma|error|min|max)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Uncertainty();
}
