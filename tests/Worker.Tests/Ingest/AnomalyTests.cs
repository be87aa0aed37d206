using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Tests.Ingest;

public class AnomalyTests
{
    [Theory]
    [InlineData("branch_time_in_parent", 360.0 * 1880, "days since 0000-01-01")]
    [InlineData("branch_time", 360.0 * 30, "")]
    public void Anomalies_follow_the_controls_drift_from_the_branch(string attribute, double branch, string parentUnits)
    {
        // The control drifts by 0.01 K a year; the run leaves it after 30 years and is 4 K warmer.
        ClassicNetCdfWriter run = Given.Monthly("abrupt-4xCO2", 0, 12 * 25, month => 284 + 0.01 * (30 + month / 12));
        run.Globals[attribute] = branch;
        run.Globals["parent_time_units"] = parentUnits;
        var prepared = PreparedData.From(
            Given.Folder(("run.nc", run), ("control.nc", Given.Monthly("piControl", 0, 12 * 60, month => 280 + 0.01 * (month / 12)))), new());

        ModelRun result = Assert.Single(prepared.Checked).Anomalies!;
        Assert.Equal(Enumerable.Range(1, 25), result.WarmingK.Years);
        Assert.All(result.WarmingK.Values, warming => Near.Absolute(4, warming, 1e-4));
        Assert.Equal(2, result.SourceHashes.Count);
        Assert.Empty(prepared.Warnings);
    }

    [Fact]
    public void Net_flux_is_incoming_less_reflected_less_emitted_against_the_control()
    {
        const string Header = "year,tas,rsdt,rsut,rlut\n";
        var prepared = PreparedData.From(
            Given.Folder(
                ("A_abrupt-4xCO2.csv", Header + "1850,289,340,99,234\n1851,290,340,98,236\n"),
                ("A_piControl.csv", Header + "1850,288,340,100,239\n1851,288,340,100,239\n")),
            new());

        Assert.Equal([6.0, 5.0], Assert.Single(prepared.Runs).NetFluxWPerM2!.Values, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Contains("no branch time", prepared.Warnings[0]);
    }

    [Fact]
    public void An_absolute_abrupt_run_without_a_control_is_refused_even_with_a_base_period()
    {
        var prepared = PreparedData.From(Given.File("A_abrupt-4xCO2.csv", "year,tas\n1,289\n2,290\n"), new() { BasePeriod = "1-2" });

        Assert.Empty(prepared.Runs);
        Assert.Contains("Add the piControl files of A", Assert.Single(prepared.Skipped).Reason);
    }

    [Theory]
    [InlineData("A_ssp245.csv", "2015-2016", 2015)]
    [InlineData("A_1pctCO2.csv", "1-2", 1)]
    public void Without_a_control_a_stated_base_period_serves(string name, string period, int firstYear)
    {
        DataSet data = Given.File(name, "year,tas\n2015,288\n2016,289\n2017,291\n");
        Assert.Contains("--data-base-period", Assert.Single(PreparedData.From(data, new()).Skipped).Reason);

        YearSeries warming = Assert.Single(PreparedData.From(data, new() { BasePeriod = period }).Runs).WarmingK;
        Assert.Equal([-0.5, 0.5, 2.5], warming.Values);
        Assert.Equal(firstYear, warming.Years[0]);
    }

    [Theory]
    [InlineData("year,tas\n1850,\n1851,2\n1853,4\n")]
    [InlineData("year,tas\n2,2\n4,4\n")]
    [InlineData(",tas\n0,\n1,2\n2,\n3,4\n")]
    public void Missing_years_do_not_shift_time(string text) =>
        Assert.Equal([2, 4], PreparedData.From(Given.File("A_abrupt-4xCO2.csv", text), new()).Runs[0].WarmingK.Years);

    [Fact]
    public void A_run_whose_first_files_are_absent_keeps_its_years()
    {
        ClassicNetCdfWriter run = Given.Monthly("abrupt-4xCO2", 12 * 50, 12, _ => 5);
        run.Globals["branch_time_in_child"] = 0.0;
        Assert.Equal([51], PreparedData.From(Given.File("a.nc", run), new()).Runs[0].WarmingK.Years);
    }

    [Fact]
    public void A_model_counts_once_however_many_members_and_spellings_it_has()
    {
        static string Steady(double warming) => string.Join('\n', Enumerable.Range(1, 150).Select(year => $"{year},{warming}").Prepend("year,tas"));
        DataSet data = Given.Folder(
            ("A-1_4xCO2_r1i1p1.csv", Steady(1)), ("A-1_4xCO2_r2i1p1.csv", Steady(2)), ("a.1_4xCO2_r3i1p1.csv", Steady(3)), ("B_4xCO2_r1i1p1.csv", Steady(6)));

        Ensemble ensemble =
            Ensemble.Of(Experiments.Abrupt4xCo2, PreparedData.From(data, new()).Checked.Select(run => run.Anomalies!))!;
        Assert.Equal(2, ensemble.ModelCount);
        Assert.Equal(4, ensemble.WarmingK.Summaries[0].Mean, 12);
    }
}
