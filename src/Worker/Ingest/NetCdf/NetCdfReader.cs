using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>Reduces the variables of a CF file to global means, labelled by CMIP's attributes.</summary>
internal static class NetCdfReader
{
    private const double WholeGlobe = 0.98;

    /// <summary>A stated start further back than this is a zero left in the attribute, not a run whose first files are absent.</summary>
    private const int LongestAbsenceYears = 1000;

    private static readonly string[] Observations = ["HadCRUT", "GISTEMP", "Berkeley Earth", "NOAAGlobalTemp"];

    public static IReadOnlyList<Piece> Read(NetCdfFile file, ReadContext context)
    {
        NetCdfVariable[] fields = FieldsOf(file);
        if (fields.Length == 0)
        {
            return file.Find(CellAreaFiles.VariableName) is null ? throw new BadFileException("has no variable with a time coordinate.") : [];
        }

        CmipIdentity identity = new(file.Globals, Path.GetFileName(context.File.Path));
        return [.. FieldChoice.Of(fields, identity, context).Select(chosen => Reduce(chosen, identity, file, context))];
    }

    /// <summary>Where a file's run begins and branches, from its header and its time axis alone.</summary>
    public static RunOrigin OriginOf(string path, string variable)
    {
        using NetCdfFile file = NetCdfFile.Open(path, new FoundFile(path, path, NamedDirectly: true).Start())
            ?? throw new BadFileException("is not NetCDF.");
        var time = TimeAxis.Of(file.Find(variable) ?? throw new BadFileException($"holds no {variable}."), file);
        return Origin(file.Globals, time, time.Spans.Min(span => span.Start));
    }

    /// <summary>The variables that run through time.</summary>
    public static NetCdfVariable[] FieldsOf(NetCdfFile file)
    {
        NetCdfVariable[] bounds = [.. file.Variables.Select(file.BoundsOf).OfType<NetCdfVariable>()];
        return [.. file.Variables.Except(bounds)
            .Where(field => !TimeAxis.IsTime(field) && TimeAxis.CoordinateOf(field, file) is not null)];
    }

    /// <summary>Cell areas serve the files that have the same key.</summary>
    public static (string Model, string Grid) GridKey(NetCdfFile file, FoundFile found)
    {
        CmipIdentity identity = new(file.Globals, Path.GetFileName(found.Path));
        return (identity.Label.Or(new PathLabels(found.LabelPath ?? found.Path).ModelRunLabel).ModelKey, identity.Edition.Grid);
    }

    private static Piece Reduce(ChosenField chosen, CmipIdentity identity, NetCdfFile file, ReadContext context)
    {
        NetCdfVariable field = chosen.Field;
        var time = TimeAxis.Of(field, file);
        var means = FieldMeans.Of(field, time.Axis, file, context);
        RunLabel? observed = Observed(file, field, context);

        List<string> doubts = [];
        if (means.GlobeShare < WholeGlobe)
        {
            doubts.Add($"its grid covers {100 * means.GlobeShare:G2} % of the globe, so the means are not global.");
        }

        if (means.Cover < WholeGlobe)
        {
            doubts.Add($"{field.Name} is missing over up to {100 * (1 - means.Cover):F0} % of the area; "
                + "the means are of the rest.");
        }

        doubts.ForEach(context.Warn);
        Sample[] samples =
        [
            .. time.Spans.Zip(means.Values, (span, mean) => span with { Value = chosen.Sign * mean })
                .OrderBy(sample => sample.Start),
        ];
        string description = $"{field.Name} {field.Attributes.Text("long_name")} {field.Attributes.Text("standard_name")}";
        var piece = new Piece(observed ?? identity.Label, chosen.Variable, field.Attributes.Text("units"), samples)
        {
            IsAnomaly = description.Contains("anom", StringComparison.OrdinalIgnoreCase) ? true : null,
            Era = identity.Era,
            Edition = identity.Edition,
            IsAtModelTop = chosen.IsAtModelTop,

            // Observations have gaps by nature.
            Doubts = observed is not null && !(means.GlobeShare < WholeGlobe)
                ? []
                : [.. doubts.Select(doubt => $"{context.File.Name}: {doubt}")],
            Origin = Origin(file.Globals, time, samples[0].Start),
            Sources = means.CellAreas is null ? [] : [means.CellAreas],
            Steps = [means.Step, time.Step, .. chosen.Sign < 0
                ? [$"Reversed {field.Name}, which ERA5 counts downward."]
                : (string[])[]],
        };
        return PieceJoiner.WithoutRepeats(piece, context);
    }

    private static RunLabel? Observed(NetCdfFile file, NetCdfVariable field, ReadContext context)
    {
        bool isEra5 = file.Find(Grid.Era5Stream) is not null || field.Attributes.ContainsKey("GRIB_paramId")
            || Variables.Key(context.File.Name).Contains("era5");
        string? source =
            Array.Find(Observations, name => file.Globals.Text("title").Contains(name, StringComparison.OrdinalIgnoreCase));
        return (source ?? (isEra5 ? "ERA5" : null)) is { } publisher ? new(publisher, ExperimentNames.Observed) : null;
    }

    private static RunOrigin Origin(Attributes globals, TimeAxis time, double firstInstant)
    {
        // Attributes about the parent are often malformed; the run can be read without them.
        static double? Year(Func<double?> convert)
        {
            try
            {
                return convert() is { } year && double.IsFinite(year) ? year : null;
            }
            catch (BadFileException)
            {
                return null;
            }
        }

        string parent = ExperimentNames.Canonical(globals.Text("parent_experiment_id"));
        double? branchTime = globals.Number("branch_time_in_parent") ?? globals.Number("branch_time");
        double? start = Year(() => globals.Number("branch_time_in_child") is { } child ? time.YearOfTime(child) : null);
        return new()
        {
            FirstYear = firstInstant - start is >= 0 and < LongestAbsenceYears ? (int)Math.Round(start!.Value) : null,
            ParentExperiment = Variables.Key(parent) is "noparent" or "na" or "none" ? "" : parent,
            ParentMember = globals.Text("parent_variant_label", "parent_experiment_rip"),
            BranchTime = branchTime,
            BranchYear = Year(() => branchTime is { } at ? TimeUnits.Parse(globals.Text("parent_time_units"), time.Calendar)?.Invoke(at) : null),
            YearOfTime = value => Year(() => time.YearOfTime(value)) ?? double.NaN,
        };
    }
}
