namespace Calibrate.Worker.Export;

/// <summary>What else a user must change, because the published programs fix it in their equations.</summary>
internal static class ToolNotes
{
    private const int FirstYear = 2015;

    public static IEnumerable<string> For(ExportFormat format, ParameterSheet sheet)
    {
        if (sheet.Form != SheetForm.Dice || format is not (ExportFormat.Gams or ExportFormat.Mimi))
        {
            yield break;
        }

        string tool = format == ExportFormat.Gams ? "DICE-2016R" : "MimiDICE2016";
        if (sheet.StepYears != ParameterSheets.DiceStepYears)
        {
            yield return $"WARNING: {tool} has a step of 5 years written into its equations. These values need a version changed to {sheet.StepYears}.";
        }

        if (sheet.StartYear != FirstYear)
        {
            yield return $"WARNING: {tool} starts in {FirstYear}, and this initial state is for {sheet.StartYear}.";
        }

        if (format == ExportFormat.Mimi)
        {
            yield return "Use update_param!(m, component, name, value), but update_param!(m, name, value) where the "
                + $"component is {TextFormats.SharedComponent}.";
            yield break;
        }

        yield return "In the equation FORCE, put mateq in place of 588.000. In DICE-2013R, also delete the line that sets c1 from c10.";
        if (sheet.Parameters.Any(one => one is { Name: "mu0" or "mueq", Value: < 100 } or { Name: "ml0" or "mleq", Value: < 1000 }))
        {
            yield return "Lower the program's bounds MU.LO (100) and ML.LO (1000): these oceans are smaller.";
        }
    }
}
