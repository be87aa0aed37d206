using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <param name="Sign">−1 for a flux that its publisher counts the other way.</param>
internal sealed record ChosenField(NetCdfVariable Field, string Variable, int Sign = 1)
{
    public bool IsAtModelTop => Variables.IsAtModelTop(Field.Name);
}

/// <summary>
/// Picks a file's variables by their names. A standard name is shared by many variables, so it is only ever a
/// suggestion.
/// </summary>
internal static class FieldChoice
{
    private static readonly string[] ArchiveNames =
        ["tas", "ts", "rsdt", "rsut", "rlut", "rtmt", "rtnt", "rndt", "co2", "co2mass"];

    // ERA5's mean rates, under their old and new names. It counts every flux downward.
    private static readonly Dictionary<string, (string Variable, int Sign)> Era5Names = new()
    {
        ["mtnswrf"] = (Variables.NetShortwave, 1),
        ["avg_tnswrf"] = (Variables.NetShortwave, 1),
        ["mtnlwrf"] = (Variables.OutgoingLongwave, -1),
        ["avg_tnlwrf"] = (Variables.OutgoingLongwave, -1),
        ["skt"] = (Variables.SkinTemperature, 1),
    };

    public static ChosenField[] Of(NetCdfVariable[] fields, CmipIdentity identity, ReadContext context)
    {
        string? wanted = context.Settings.Variable is { } name ? Variables.Recognise(name) : null;
        ChosenField[] named = [.. fields.Select(field => Named(field, identity, context)).OfType<ChosenField>()];
        ChosenField[] chosen = wanted is not null && fields.Length == 1 && !context.IsExplained
            ? [new(fields[0], wanted)]
            : [.. named.Where(one => one.Variable == (wanted ?? one.Variable))
                .OrderByDescending(one => context.MeaningOf(one.Field.Name) is not null)
                .ThenByDescending(one => one.Field.Name == one.Variable)
                .DistinctBy(one => (one.Variable, one.IsAtModelTop))];
        if (chosen.Length == 0)
        {
            throw NoneKnown(fields, wanted, identity, context);
        }

        string? LookAlike(ChosenField one) =>
            context.MeaningOf(one.Field.Name) is not null ? null : Difference(one, identity, context);
        ChosenField[] right = [.. chosen.Where(one => LookAlike(one) is null)];
        if (right.Length == 0)
        {
            throw BadFileException.SetAside($"{chosen[0].Field.Name} {LookAlike(chosen[0])}.");
        }

        foreach (ChosenField other in chosen.Except(right))
        {
            context.Warn($"left out {other.Field.Name}, which {LookAlike(other)}.");
        }

        return right;
    }

    private static string? Difference(ChosenField one, CmipIdentity identity, ReadContext context) =>
        identity.LookAlike(one.Field)
        ?? (identity.IsArchived || PartNames.In(Path.GetFileNameWithoutExtension(context.File.Name), one.Variable) is not { } part
            ? null
            : $"is in a file named for '{part}', which is a part and not the whole. "
                + $"If it is the whole, {context.Offer(CorrectionKey.Column, one.Field.Name, one.Variable)}");

    private static ChosenField? Named(NetCdfVariable field, CmipIdentity identity, ReadContext context)
    {
        if (context.MeaningOf(field.Name) is null && Era5Names.TryGetValue(field.Name, out var era5))
        {
            return new(field, era5.Variable, era5.Sign);
        }

        string? name = context.MeaningOf(field.Name)
            ?? (!identity.IsArchived || ArchiveNames.Contains(field.Name) ? field.Name : null);
        return name is not null && Variables.Recognise(name, field.Attributes.Text("units")) is { } variable
            ? new(field, variable)
            : null;
    }

    private static BadFileException NoneKnown(
        NetCdfVariable[] fields, string? wanted, CmipIdentity identity, ReadContext context)
    {
        string holds = $"holds {BadFileException.Quote(string.Join(", ", fields.Select(field => field.Name)))}, "
            + $"and none of {wanted ?? string.Join(", ", Variables.Names)}.";
        if (identity.IsArchived)
        {
            return BadFileException.SetAside($"{holds} In CMIP that is another variable, whatever standard name it shares.");
        }

        string? Suggested(NetCdfVariable field) => Variables.Recognise(field.Attributes.Text("standard_name"));
        NetCdfVariable likeliest = fields.FirstOrDefault(field => Suggested(field) is not null, fields[0]);
        return new($"{holds} If it is one of them under another name, give --data-variable, or "
            + $"{context.Offer(CorrectionKey.Column, likeliest.Name, Suggested(likeliest) ?? "VARIABLE")}.");
    }
}
