using System.Text.RegularExpressions;

namespace Calibrate.Worker.Export;

/// <summary>A sheet as GAMS, CSV or LaTeX. Users' text goes only where the format keeps it as text.</summary>
internal static partial class TextFormats
{
    /// <summary>Stands for the component of a parameter that several share, which Mimi updates by its name alone.</summary>
    public const string SharedComponent = "shared";

    // More than any input is known to, and few enough that 0.12 stays 0.12.
    private const string Digits = "G10";

    public static string Gams(ParameterSheet sheet) => Lines(
    [
        .. sheet.HeaderLines().Select(line => $"* {Ascii(line)}"),
        "* Include this after the program's own parameters, and before the coefficients that it derives from them.",
        "$onMulti",
        "PARAMETERS",
        .. sheet.Parameters.Select(one =>
            $"    {one.Name.PadRight(sheet.Parameters.Max(other => other.Name.Length))} "
                + $"{$"\"{Ascii(one.Description)}{(one.Unit.Length == 0 ? "" : $" ({Ascii(one.Unit)})")}\"",-74} / {one.Value.ToString(Digits)} /"),
        ";",
        "$offMulti",
    ]);

    /// <summary>One row for each parameter of MimiDICE2016's three climate components.</summary>
    public static string Mimi(ParameterSheet sheet)
    {
        static (string Component, string Name)[] Places(string name) => name switch
        {
            "tstep" => [],
            "mateq" => [("co2cycle", name), ("radiativeforcing", "eqmat")],
            "fco22x" => [(SharedComponent, name)],
            ['b' or 'm', ..] => [("co2cycle", name)],
            _ => [("climatedynamics", name)],
        };

        return Lines(
        [
            .. sheet.HeaderLines().Select(line => $"# {WithoutFormulas(line.Replace('"', '\''))}"),
            "component,name,value,unit,description",
            .. from one in sheet.Parameters
               from place in Places(one.Name)
               select $"{place.Component},{place.Name},{one.Value.ToString(Digits)},{one.Unit},{Quoted(one.Description)}",
        ]);
    }

    /// <summary>FaIR's override_defaults allows no comment and no other column, but ignores the first heading: the header goes there.</summary>
    public static string Fair(
        IEnumerable<string> headerLines, IReadOnlyList<(string Name, IReadOnlyList<ExportedValue> Values)> configs)
    {
        IReadOnlyList<ExportedValue> columns = configs[0].Values;
        string units = string.Join("; ", columns.Select(one => $"{one.Name.Split('[')[0]}: {one.Unit}").Distinct());
        string header = $"config ({string.Join(' ', headerLines)} Units of {units})".ReplaceLineEndings(" ");
        return Lines(
        [
            string.Join(',', columns.Select(one => one.Name).Prepend(Quoted(header))),
            .. configs.Select(config =>
                string.Join(
                    ',',
                    config.Values.Select(one => one.Value.ToString(Digits))
                        .Prepend(Quoted(config.Name.ReplaceLineEndings(" "))))),
        ]);
    }

    public static string Latex(ParameterSheet sheet) => Lines(
    [
        .. sheet.HeaderLines().Select(line => $"% {Ascii(line).Replace("^^", "^ ^")}"),
        @"\begin{table}",
        @"\centering",
        $@"\caption{{Climate {Tex(sheet.Climate)} at a step of {sheet.StepYears} yr, starting in {sheet.StartYear}}}",
        @"\begin{tabular}{lrll}",
        @"\hline",
        @"Parameter & Value & Unit & Meaning \\",
        @"\hline",
        .. sheet.Parameters.Select(one => $@"{Tex(one.Name)} & ${one.Value:0.##########}$ & {Tex(one.Unit).Replace("2", "$^2$")} & {Tex(one.Description)} \\"),
        @"\hline",
        @"\end{tabular}",
        @"\end{table}",
    ]);

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private static string Quoted(string text) => $"\"{WithoutFormulas(text).Replace("\"", "\"\"")}\"";

    // A spreadsheet would run a cell that starts like this.
    private static string WithoutFormulas(string text) => FormulaStart().Replace(text, "$1'$2");

    private static string Ascii(string text) =>
        string.Concat(text.Replace("σ", "sigma").Replace('²', '2').Replace('−', '-').Select(letter => letter is >= ' ' and <= '~' ? letter : '?'));

    private static string Tex(string text) => string.Concat(Ascii(text).Select(letter => letter switch
    {
        '\\' => @"\textbackslash{}",
        '~' or '^' => $@"\{letter}{{}}",
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{letter}",
        '<' or '>' or '|' => $"${letter}$",
        _ => letter.ToString(),
    }));

    [GeneratedRegex(@"((?:^|[,;])\s*)([=+@-])")]
    private static partial Regex FormulaStart();
}
