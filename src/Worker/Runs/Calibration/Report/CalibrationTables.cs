using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.Projection;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>A calibration run's CSV tables, by file name. They are long tables, one fact a row, with units in the headers.</summary>
internal static class CalibrationTables
{
    public static Dictionary<string, Table> Of(CalibrationRunResult result) => new(
        [.. OfCalibrations(result), .. UncertaintyTables.Of(result.Uncertainty), .. result.Projection is null ? [] : new ProjectionBlocks(result.Projection).Tables()]);

    private static Dictionary<string, Table> OfCalibrations(CalibrationRunResult result)
    {
        FitResult[] fits = [.. result.Calibrations.Select(one => one.TemperatureFit).OfType<FitResult>(), result.CarbonFit];

        Table PerCalibration(string columns, Func<CalibrationResult, IEnumerable<Cell[]>> rows) =>
            new("", ["calibration", .. columns.Split(',')], result.Calibrations.SelectMany(one => rows(one).Select(Cell[] (row) => [one.Name, .. row])));

        Table PerFit(string columns, Func<FitResult, IEnumerable<Cell[]>> rows) =>
            new("", ["target", "emulator", "converged", .. columns.Split(',')], fits.SelectMany(fit =>
                rows(fit).Select(Cell[] (row) => [fit.Target, fit.Emulator, Flag(fit.Converged), .. row])));

        return new()
        {
            ["calibrations"] = PerCalibration(
                "accepted,override,ecs_k,scc_usd_per_tco2,scc_stock_usd_per_tco2,reasons,year,price_year",
                one => [[Flag(one.Accepted), one.Override, Number(one.Ecs), Number(one.Scc), Number(one.SccStock), string.Join(" ", one.Reasons), Number(result.SccYear), Number(result.PriceYear)]]),
            ["parameters"] = PerCalibration(
                "emulator,name,value,unit", one => ParameterRows(one.Calibration.Temperature).Concat(ParameterRows(one.Calibration.Carbon))),
            ["fit-parameters"] = PerFit(
                "name,value,standard_error,low_5_percent,high_95_percent,unit",
                fit => fit.Parameters.Select(Cell[] (one) =>
                [
                    one.Key, Number(one.Value.Value), Number(one.Value.StandardError),
                    Number(one.Value.Interval?.Low), Number(one.Value.Interval?.High), one.Value.Unit,
                ])),
            ["fit-series"] = PerFit("series,unit,year,fitted,data,emulated", fit => fit.Series.SelectMany(SeriesRows)),
            ["tests"] = PerCalibration(
                "test,verdict,quantity,value,minimum,maximum,margin,unit",
                one => one.Tests.SelectMany(test => test.Judgements.Select(Cell[] (j) =>
                    [test.Name, Json.NameOf(j.Verdict), j.Quantity, Number(j.Value), Number(j.Minimum), Number(j.Maximum), Number(j.Margin), j.Unit]))),
            ["bridge"] = TodayBlocks.Csv(result.Today),
            ["checks"] = CheckBlocks.Csv(result),
            ["physics"] = TermsBlocks.TermsCsv(result.Calibrations.Select(one => (one.Name, one.Physics))),
            ["timescales"] = PerCalibration("module,step_yr,eigenvalue,half_life_yr,e_folding_yr,share", one => ClimateBlocks.ModeRows(one.Timescales)),
            ["simplifications"] = PerCalibration(
                "equation,term,coefficient,standard_error,s,unit,one_step_percent,free_run_error,free_run_percent,scc_error_percent",
                one => (one.Simplifications?.Equations ?? []).SelectMany(EquationRows)),
            ["policies"] = PerCalibration(
                "override,economy,policy,converged,optimality_residual,welfare,year,price_year,scc_usd_per_tco2,scc_stock_usd_per_tco2,failure",
                one => one.Policies.Select(Cell[] (solve) =>
                [
                    one.Override, solve.Economy, Json.NameOf(solve.Policy), Flag(solve.Converged), Number(solve.OptimalityResidual), Number(solve.Welfare),
                    Number(solve.SccYear), Number(solve.PriceYear), Number(solve.Scc), Number(solve.SccStock), solve.Failure,
                ])),
            ["paths"] = PerCalibration(
                $"override,economy,policy,{string.Join(',', SolveBlocks.WholePaths(PolicyPaths.Empty).Columns)}",
                one => one.Policies.SelectMany(solve => PathRows(one.Override, solve))),
        };
    }

    private static IEnumerable<Cell[]> ParameterRows(StoredModule module) =>
        module.Parameters.Concat(module.InitialState).Select(Cell[] (one) => [module.Model, one.Key, Number(one.Value), module.Units![one.Key]]);

    private static IEnumerable<Cell[]> SeriesRows(FitSeries series) => series.Years.Select(Cell[] (year, i) =>
        [series.Name, series.Unit, Number(year), Flag(year <= series.LastFittedYear), Number(series.Target[i]), Number(series.Emulated[i])]);

    private static IEnumerable<Cell[]> EquationRows(SimplifiedEquation equation) => equation.Terms.Select(Cell[] (term, i) =>
    [
        equation.Name, term, Number(equation.Coefficients[i]), Number(equation.StandardErrors[i]), Number(equation.S), equation.Unit,
        Number(equation.MaxDeviation), Number(equation.FreeRunError), Number(equation.FreeRunDeviation), Number(equation.Repriced?.SccError),
    ]);

    private static IEnumerable<Cell[]> PathRows(string? overrideReason, PolicyResult solve)
    {
        string policy = Json.NameOf(solve.Policy);
        return SolveBlocks.WholePaths(solve.Paths).Rows.Select(
            Cell[] (row) => [overrideReason, solve.Economy, policy, .. row]);
    }
}
