using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Export;
using Calibrate.Worker.Runs.Climates;
using CsvHelper;
using CsvHelper.Configuration;
using ExcelDataReader;

namespace Calibrate.Worker.Tests.Export;

/// <summary>Each export is read as its tool would read it, and run through that tool's equations as written out here.</summary>
public class ExportTests
{
    private static readonly Dictionary<string, double> Cdice = Named(
        "tstep 1 b12 0.053 b23 0.0042 mateq 607 mueq 600 mleq 1772 mat0 850.09 mu0 764.9 ml0 1799.12 fco22x 3.45 t2xco2 3.25 c1 0.137 c3 0.73 c4 0.00689 tatm0 1.2778 tocean0 0.3132");

    [Theory]
    [InlineData("Gams", 5)]
    [InlineData("Mimi", 5)]
    [InlineData("Xlsx", 10)]
    [InlineData("Json", 2)]
    [InlineData("Latex", 5)]
    public void DICE_at_the_new_step_responds_as_the_annual_climate_does(string format, int step)
    {
        Dictionary<string, double> read = Read(Export("cdice", format, step), Enum.Parse<ExportFormat>(format));
        read.TryAdd("tstep", 5);
        void Same(Func<Dictionary<string, double>, double[]> run, double tolerance) =>
            Assert.All(run(read).Zip(run(Cdice).Where((_, year) => year % step == 0)), pair => Near.Absolute(pair.Second, pair.First, tolerance));

        Same(p => Warming(p, 0, 0, _ => 6.9), 1e-6);
        Same(p => Warming(p, p["tatm0"], p["tocean0"], _ => 1), 1e-6);
        Same(p => Atmosphere(p, p["mateq"] + 100, p["mueq"], p["mleq"], _ => 0), 1e-4);
        Same(p => Atmosphere(p, p["mat0"], p["mu0"], p["ml0"], _ => 0), 1e-4);
    }

    [Fact]
    public void At_its_own_step_DICE_2016R_comes_back_as_Nordhaus_wrote_it() => Assert.Equal(
        Named("tstep 5 b12 0.12 b23 0.007 mateq 588 mueq 360 mleq 1720 mat0 851 mu0 460 ml0 1740 fco22x 3.6813 t2xco2 3.1 c1 0.1005 c3 0.088 c4 0.025 tatm0 0.85 tocean0 0.0068"),
        Read(Export("dice-2016r", "Gams", 5), ExportFormat.Gams));

    [Fact]
    public void A_climate_that_multiplying_by_five_would_make_unstable_is_exported_stable()
    {
        double[] warming = Warming(Read(Export("cdice-giss-e2-r", "Gams", 5), ExportFormat.Gams), 0, 0, _ => 7.3);
        Assert.All(warming.Zip(warming.Skip(1)), pair => Assert.InRange(pair.Second, pair.First, 4.3));
    }

    [Fact]
    public void The_stated_error_is_the_one_that_the_highest_RCP_shows()
    {
        ExportedFile file = Export("cdice", "Gams", 5);
        YearSeries rcp85 = BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear;
        (double[] Mass, double[] Warming) Run(Dictionary<string, double> p)
        {
            int step = (int)p["tstep"];
            double[] mass = Atmosphere(p, p["mat0"], p["mu0"], p["ml0"], n => Enumerable.Range(2015 + n * step, step).Sum(year => rcp85.At(year)));
            return (mass, Warming(p, p["tatm0"], p["tocean0"], n => 1.3 * p["fco22x"] * Math.Log2(mass[n] / p["mateq"])));
        }

        var (exported, own) = (Run(Read(file, ExportFormat.Gams)), Run(Cdice));
        Near.Relative(Enumerable.Range(0, 18).Max(n => exported.Warming[n] - own.Warming[5 * n]), file.Sheet.Errors!.ScenarioWarming!.Value, 1e-6);
        Near.Relative(Enumerable.Range(0, 18).Max(n => 100 * (exported.Mass[n] / own.Mass[5 * n] - 1)), file.Sheet.Errors.ScenarioAtmosphere!.Value, 1e-6);
    }

    [Fact]
    public void The_stated_shift_of_the_SCC_is_nothing_at_the_climates_own_step_and_grows_with_the_step()
    {
        double[] shifts = [.. ((double[])[1, 5, 10]).Select(step => Export("cdice", "Json", step).Sheet.Errors!.Scc!.Value)];
        Near.Absolute(0, shifts[0], 1e-6);
        Assert.True(shifts[1] > 1 && shifts[2] > shifts[1]);
    }

    [Fact]
    public void FaIRs_differential_equations_warm_as_the_Euler_preset_does()
    {
        Dictionary<string, double> p = Read(Export("cdice", "Fair", 1), ExportFormat.Fair);
        Assert.All(FairWarming(p).Zip(Warming(Cdice, 0, 0, _ => 6.9)), pair => Near.Absolute(pair.Second, pair.First, 1e-3));
    }

    [Theory]
    [InlineData("cdice", 3.25)]
    [InlineData("cdice-hadgem2-es", 4.55)]
    public void FaIRs_own_forcing_of_doubled_CO2_settles_at_the_climates_sensitivity(string preset, double ecsK)
    {
        Dictionary<string, double> p = Read(Export(preset, "Fair", 1), ExportFormat.Fair);

        // Unscaled, FaIR takes the two layers of cdice, whose feedback is 3.45/3.25, to 3.71 K.
        Near.Absolute(ecsK, 3.71 * 3.45 / 3.25 * p["forcing_scale[CO2]"] / p["ocean_heat_transfer[0]"], 0.01);
        Assert.Equal(30, p["gamma_autocorrelation"]);
    }

    [Fact]
    public void Mimis_shared_parameter_is_given_once_and_by_no_component()
    {
        IEnumerable<string[]> rows = CsvRows(Encoding.UTF8.GetString(Export("cdice", "Mimi", 5).Content), hasComments: true);
        Assert.Equal("shared", Assert.Single(rows, row => row[1] == "fco22x")[0]);
    }

    [Fact]
    public void A_continuous_climate_with_an_efficacy_warms_alike_in_FaIR_and_in_DICE()
    {
        ClimateModel cdice = Presets.Get("cdice");
        var file = CalibrationFile.Of(
            cdice with { Temperature = cdice.Temperature with { Stepping = Stepping.Exact, Values = cdice.Temperature.Values.With("efficacy", 1.4) } });
        Dictionary<string, double> fair = Read(Exports.Of(file, ExportFormat.Fair), ExportFormat.Fair);
        Assert.Equal(1.4, fair["deep_ocean_efficacy"]);

        double[] dice = Warming(Read(Exports.Of(file, ExportFormat.Gams, 5), ExportFormat.Gams), 0, 0, _ => 6.9);
        Assert.All(FairWarming(fair).Where((_, year) => year % 5 == 0).Zip(dice), pair => Near.Absolute(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void A_simplified_climate_keeps_its_own_equations()
    {
        Dictionary<string, double> p = Read(Exports.Of(CalibrationFile.Of(Presets.Get("s-dice")), ExportFormat.Gams), ExportFormat.Gams);
        Assert.Equal([-2.8672, 0.8954, 0.4622, 0.9942], [p["warmingConstant"], p["warmingPersistence"], p["warmingSlope"], p["carbonPersistence"]]);
    }

    [Theory]
    [InlineData("cdice", "Gams", 25, "miss cdice by")]
    [InlineData("cdice", "Gams", 0, "out of range")]
    [InlineData("s-dice", "Gams", 1, "keeps that step")]
    [InlineData("s-dice", "Fair", 5, "Allowed: gams, xlsx, json, latex")]
    public void What_cannot_work_is_refused(string climate, string format, double step, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Export(climate, format, step)).Message);

    [Theory]
    [InlineData("Gams")]
    [InlineData("Mimi")]
    [InlineData("Fair")]
    [InlineData("Xlsx")]
    [InlineData("Latex")]
    public void An_awkward_name_stays_text(string name)
    {
        ExportFormat format = Enum.Parse<ExportFormat>(name);
        var awkward = CalibrationFile.Of(Presets.Get("cdice") with { Name = "=1+1,=2 \"5 %\" & \\b_c\nc9 \"x\" / 7 /", SourceHashes = ["abc123"] });
        ExportedFile file = Exports.Of(awkward, format, 1);
        Assert.Equal(Read(Export("cdice", name, 1), format), Read(file, format));
        Assert.Contains(file.Sheet.HeaderLines(), line => line.Contains("abc123"));
        Assert.DoesNotMatch(
            format switch { ExportFormat.Latex => @"(?m)^\\caption.*([^\\][%&_]|\\b)", ExportFormat.Mimi or ExportFormat.Fair => "(?m)(^|,)\"?=", _ => @"(?m)^c9" },
            Encoding.UTF8.GetString(file.Content));
    }

    private static ExportedFile Export(string preset, string format, double step) =>
        Exports.Of(CalibrationFile.Of(Presets.Get(preset)), Enum.Parse<ExportFormat>(format), step);

    private static Dictionary<string, double> Named(string pairs) => pairs.Split(' ').Chunk(2).ToDictionary(pair => pair[0], pair => double.Parse(pair[1]));

    private static Dictionary<string, double> Read(ExportedFile file, ExportFormat format)
    {
        string text = Encoding.UTF8.GetString(file.Content);
        IEnumerable<(string, string)> Matches(string pattern) => Regex.Matches(text, pattern).Select(match => (match.Groups[1].Value, match.Groups[2].Value));

        IEnumerable<(string Name, string Value)> pairs = format switch
        {
            ExportFormat.Gams => Matches("""(?m)^ *(\w+) +"[^"]*" +/ (\S+) /$"""),
            ExportFormat.Latex => Matches(@"(?m)^(\w+) & \$(\S+)\$ &"),
            ExportFormat.Json => JsonSerializer.Deserialize<JsonElement>(text).GetProperty("parameters").EnumerateArray()
                .Select(one => (one.GetProperty("name").GetString()!, one.GetProperty("value").GetRawText())),
            ExportFormat.Mimi => CsvRows(text, hasComments: true).Skip(1).Select(row => (row[1], row[2])),
            ExportFormat.Fair => CsvRows(text, hasComments: false).ToArray() is [string[] names, string[] values] ? names.Zip(values).Skip(1) : [],
            _ => WorkbookRows(file.Content),
        };
        return pairs.Distinct().ToDictionary(pair => pair.Name, pair => double.Parse(pair.Value));
    }

    private static IEnumerable<string[]> CsvRows(string text, bool hasComments)
    {
        using CsvParser parser = new(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture) { AllowComments = hasComments });
        while (parser.Read())
        {
            yield return parser.Record!;
        }
    }

    private static IEnumerable<(string, string)> WorkbookRows(byte[] content)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
        while (reader.Read())
        {
            if (reader.GetValue(1) is double value)
            {
                yield return (reader.GetString(0), $"{value:R}");
            }
        }
    }

    private static double[] Warming(Dictionary<string, double> p, double air, double ocean, Func<int, double> forcingInPeriod) => [air, .. Periods(p).Select(n =>
    {
        (air, ocean) = (air + p["c1"] * (forcingInPeriod(n + 1) - p["fco22x"] / p["t2xco2"] * air - p["c3"] * (air - ocean)), ocean + p["c4"] * (air - ocean));
        return air;
    })];

    private static double[] Atmosphere(Dictionary<string, double> p, double air, double upper, double deep, Func<int, double> emittedGtC) => [air, .. Periods(p).Select(n =>
    {
        (double b21, double b32) = (p["b12"] * p["mateq"] / p["mueq"], p["b23"] * p["mueq"] / p["mleq"]);
        (air, upper, deep) =
            (air * (1 - p["b12"]) + upper * b21 + emittedGtC(n), air * p["b12"] + upper * (1 - b21 - p["b23"]) + deep * b32, deep * (1 - b32) + upper * p["b23"]);
        return air;
    })];

    private static IEnumerable<int> Periods(Dictionary<string, double> p) => Enumerable.Range(0, 300 / (int)p["tstep"]);

    // Under quadrupled CO2, at each year's end, in steps of a thousandth of a year.
    private static IEnumerable<double> FairWarming(Dictionary<string, double> p)
    {
        (double top, double deep) = (0, 0);
        for (int step = 0; step <= 150_000; step++)
        {
            if (step % 1000 == 0)
            {
                yield return top;
            }

            double exchange = p["ocean_heat_transfer[1]"] * (top - deep);
            top += 1e-3 * (p["forcing_4co2"] - p["ocean_heat_transfer[0]"] * top - p["deep_ocean_efficacy"] * exchange) / p["ocean_heat_capacity[0]"];
            deep += 1e-3 * exchange / p["ocean_heat_capacity[1]"];
        }
    }
}
