using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Reports.Model;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Constrain;

/// <summary>A constrained calibration's CSV tables, by file name.</summary>
internal static class ConstrainTables
{
    public static Dictionary<string, Table> Of(
        ConstrainResult result, ConstrainedEnsemble ensemble, CancellationToken cancellation) =>
        new()
        {
            ["quantities"] = Table.Csv(
            "quantity,unit,prior_p5,prior_p50,prior_p95,target_p5,target_p50,target_p95,p5,p50,p95",
            result.Quantities.Select(Cell[] (one) =>
            [
                one.Key, one.Value.Unit, .. Cells(one.Value.Prior), .. Cells(one.Value.Target),
                Number(one.Value.P5), Number(one.Value.P50), Number(one.Value.P95),
            ])),
            ["scenarios"] = Table.Csv(
            "scenario,year,warming_p5_k,warming_p50_k,warming_p95_k",
            result.Scenarios.SelectMany(one => Rows(one.Key, one.Value.Path))),
            ["members"] = new(
            "",
            ["member", .. ConstrainedEnsemble.ColumnsOf(ensemble.Emulator).Select(column => column.Name)],
            ensemble.Members.Select(Cell[] (member, index) => [Number(index + 1), .. member.Select(value => Number(value))])),
            ["states"] = States(ensemble, cancellation),
        };

    private static Cell[] Cells(Spread? spread) => [Number(spread?.P5), Number(spread?.P50), Number(spread?.P95)];

    private static IEnumerable<Cell[]> Rows(string scenario, Band band) =>
        band.Years.Select(
            Cell[] (year, n) => [scenario, Number(year), Number(band.P5[n]), Number(band.P50[n]), Number(band.P95[n])]);

    // On 1 January of the economies' first years, and of the year after the observations.
    private static Table States(ConstrainedEnsemble ensemble, CancellationToken cancellation)
    {
        int[] years = [2015, 2020, ensemble.History.LastYear + 1];
        IEnumerable<StateVariable> states =
            Engine.Climate.Carbon.StateDependent.Model.States.Concat(ensemble.Emulator.States);
        return new(
            "",
            ["member", "year", .. states.Select(state => $"{state.Name}_{state.Unit.ToLowerInvariant()}")],
            years.SelectMany(year => ensemble.Climates(year, cancellation)
                .Select(
                    Cell[] (climate, index) =>
                        [Number(index + 1), Number(year), .. climate.InitialState.Select(value => Number(value))])));
    }
}
