using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Runs.Climates;
using static Calibrate.Engine.Constraining.History;
using static Calibrate.Worker.Runs.Verification.BenchmarkTables;

namespace Calibrate.Worker.Runs.Verification;

/// <summary>Computes the built-in prior and history of the constrained ensemble.</summary>
internal static class ConstrainingTables
{
    private const string FitsCredit = "# Each CMIP6 model's fit to abrupt-4xCO2, with efficacy free and AR(1) noise, "
        + "computed by `calibrate benchmarks`. "
        + "Credit: the CMIP6 modelling groups.";

    private const string HistoryCredit = "# CO2 (ppm) and energy (ZJ) at five-year marks, and the rest (K, GtC/yr, "
        + "W/m2) as the means of five years from the one given, "
        + "taken by `calibrate benchmarks`. Credit: Indicators of Global Climate Change (Forster et al.); Global "
        + "Carbon Budget 2024 (Friedlingstein et al.).";

    public static KeyValuePair<string, string> Fits(RunContext context)
    {
        string[] columns = [.. ThreeLayer.Model.Parameters.Select(parameter => parameter.Name)];
        IEnumerable<string> rows =
            from emulator in ModelFit.Emulators.Entries
            from fit in EnsembleInputs.FitsOf(context, emulator).Models
            let values = emulator.Parameters.Zip(fit.Values).ToDictionary(one => one.First.Name, one => $"{one.Second:G4}")
            select $"{emulator.Name},{fit.Model},{string.Join(',', columns.Select(name => values.GetValueOrDefault(name)))}";
        return new(
            Engine.Benchmarks.BuiltIn.FitsTable, Lines(FitsCredit, $"emulator,model,{string.Join(',', columns)}", rows));
    }

    /// <summary>Empty unless the data hold all of IGCC's series.</summary>
    public static Dictionary<string, string> History(RunContext context)
    {
        YearSeries? Observed(string variable) =>
            context.Prepared.Observations.FirstOrDefault(series => series.Variable == variable)?.ToYearSeries();
        if (Observed(Variables.AirTemperature) is not { } warming
            || Observed(Variables.Concentration) is not { } ppm || Observed(Variables.Energy) is not { } energy
            || context.Prepared.Scenarios.FirstOrDefault(
                one => one.Name == ExperimentNames.Historical) is not { EmissionsGtCPerYear: { } emissions, AgentsWPerM2: { } agents })
        {
            return [];
        }

        int known = new Engine.Constraining.History(warming, ppm, emissions, energy, agents, IsWarmingAnnual: true).LastYear;
        int last = known - (known + 1) % BlockYears;
        IEnumerable<string> Means(string name, YearSeries series) => Enumerable.Sequence(series.Years[0], last, BlockYears)
            .Select(year => $"{name},{year},{Rounded(series.MeanOver(year, year + BlockYears - 1))}");
        IEnumerable<string> Marks(string name, YearSeries series) => series.Years
            .Where(year => year % BlockYears == 0 || year == series.Years[0] || year == series.Years[^1])
            .Select(year => $"{name},{year},{Rounded(series.At(year))}");
        IEnumerable<string> rows =
        [
            .. Means(Warming, warming), .. Marks(Concentration, ppm.Between(FirstYear, last)),
            .. Means(Emissions, emissions), .. Marks(Energy, energy),
            .. Enum.GetNames<ForcingAgent>().Zip(agents, Means).SelectMany(lines => lines),
        ];
        return new() { [Engine.Benchmarks.BuiltIn.HistoryTable] = Lines(HistoryCredit, "series,year,value", rows) };
    }
}
