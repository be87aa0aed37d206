using Calibrate.Engine;
using Calibrate.Engine.Fitting;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Tests.Ingest;

namespace Calibrate.Worker.Tests.Checks;

/// <summary>The inputs of the reference data's faults/, with the right values of its README.</summary>
public class FaultTests
{
    [Theory]
    [InlineData("reference/good", "3.349", "2.080")]
    [InlineData("flux-zero/rtmt-in-control-only", "3.349", "2.080")]
    [InlineData("flux-zero/miroc6", "2.691", null)]
    [InlineData("identity/rsutaf", "3.083", "1.965")]
    [InlineData("run-start/short-control", "3.29", null)]
    [InlineData("grid/overlapping-bounds", "3.349", "2.080")]
    [InlineData("refused/longrunmip", "3.349", "2.080")]
    [InlineData("refused/cesm-history", "3.349", "2.080")]
    public void A_run_gives_its_true_sensitivity(string folder, string ecs, string? tcr)
    {
        FitResult fit = Fitted.Only(Fault(folder));
        Near.AsPrinted(ecs, fit.Derived["ecs"]);
        if (tcr is not null)
        {
            Near.AsPrinted(tcr, fit.Derived["tcr"]);
        }
    }

    [Fact]
    public void States_at_the_turn_of_the_year_become_annual_means() =>
        Near.Absolute(8, Fitted.Only(Fault("run-start/initial-state-row")).ValueOf("C"), 0.15);

    [Theory]
    [InlineData("flux-sign/single", "positive upward", "28.12")]
    [InlineData("run-start/branch-time-in-years", "may be meant as a year", "28.15")]
    public void A_refusal_names_the_cause_and_its_line_mends_it(string folder, string cause, string scc)
    {
        string refusal = Fitted.Refusal(Fault(folder));
        Assert.Contains(cause, refusal);

        var result = Fitted.Run(Fault(folder, Fitted.OfferIn(refusal)), economy: "annual");
        Near.AsPrinted(scc, result.Calibrations[0].Scc!.Value);
        Assert.StartsWith(Fitted.OfferIn(refusal), Assert.Single(result.Provenance.Corrections));
    }

    [Theory]
    [InlineData("run-start/off-by-one-year", "1.965", "")]
    [InlineData("run-start/rebased-by-cdo", "2.080", "\nrun TOY: branch year = 1850")] // The reference follows the control's first years.
    public void A_stale_start_is_named_and_mended(string folder, string tcr, string more)
    {
        string refusal = Fitted.Refusal(Fault(folder));
        Assert.Contains("stated start conflicts", refusal);
        Near.AsPrinted(tcr, Fitted.Only(Fault(folder, Fitted.OfferIn(refusal) + more)).Derived["tcr"]);
    }

    [Fact]
    public void A_flux_with_the_sign_of_ERA5_is_named_and_mended_for_the_whole_model()
    {
        Assert.Contains("sign is reversed", Fitted.Refusal(Fault("flux-sign/rlut-negative")));
        Near.AsPrinted(
            "3.349", Fitted.Only(Fault("flux-sign/rlut-negative", "run TOY: sign rlut = reversed")).Derived["ecs"]);
    }

    [Fact]
    public void A_warm_start_says_that_years_are_missing() =>
        Assert.Matches(
            "Warming starts at 3.7.*first years are missing", Fitted.Refusal(Fault("run-start/cmip5-first-file-missing")));

    [Theory]
    [InlineData("wrong-column/HadCRUT.5.0.1.0.analysis.summary_series.northern_hemisphere.annual.csv", "hemisphere")]
    [InlineData("wrong-column/solar_erf_timebounds.csv", "one agent")]
    [InlineData("emissions-size/co2_labelled_as_carbon.csv", "jump from history")]
    [InlineData("emissions-size/zero_for_missing.csv", "exactly zero in 2020")]
    [InlineData("grid/onecell.nc", "one cell")]
    [InlineData("refused/zarr", "Zarr store")]
    public void What_is_not_the_whole_or_not_possible_is_refused(string path, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Fault(path)).Cause);

    [Fact]
    public void One_subsector_is_no_scenario_and_the_built_in_ones_do_not_stand_in()
    {
        var context = Fitted.Context(Fault("emissions-size/energy_supply_only.csv"), """{ "kind": "projection" }""");
        Assert.Contains("Sectors are missing", Assert.Throws<InputException>(() => Worker.Runs.RunKinds.Run(context)).Cause);
    }

    [Theory]
    [InlineData("grid/measureorder.nc")]
    [InlineData("grid/ncra.nc")]
    [InlineData("packing/unsigned4.nc")]
    [InlineData("packing/ushortfill.nc")]
    [InlineData("packing/validrange.nc")]
    public void The_CF_conventions_hold(string path) => Fault(path).Only("tas").Holds(1850, 287, 287);

    [Theory]
    [InlineData("wrong-column/ssp245_emiss-constraints_rf.csv", "co2-emissions", 2010, 9.861)]
    [InlineData("wrong-column/gcp_v2024.csv", "co2-emissions", 2024, (38.094 + 4.030) / 3.666)]
    [InlineData("../constrained/observations/gcp_2024.csv", "co2-emissions", 1750, 0.00554)]
    [InlineData("refused/fair_extensions.csv", "co2-emissions", 2010, 10.503 * 3.664 / 3.666)] // The README converts at 3.664, and DICE at 3.666.
    [InlineData("refused/ar6_infilled.csv", "co2-emissions", 2015, 39.1 / 3.666)]
    [InlineData("refused/Land_and_Ocean_summary.txt", "tas", 1850, -0.436)]
    [InlineData("refused/aravg.ann.land_ocean.90S.90N.v6.0.0.202508.asc", "tas", 1850, -0.4778)]
    [InlineData("../constrained/observations/IGCC_GMST.csv", "tas", 1850, -0.046)]
    [InlineData("../constrained/observations/ghg_concentrations.csv", "co2", 2024, 422.79)]
    [InlineData("../constrained/observations/earth_energy_imbalance.csv", "energy", 1971, 1.541)]
    [InlineData("../constrained/forcing/ERF_best_aggregates.csv", "forcing", 1750, 0.2565)]
    public void A_publisher_s_table_gives_its_own_figure(string path, string variable, int year, double value)
    {
        DataSet data = Fault(path);
        Near.Absolute(value, data.Only(variable).ToYearSeries().At(year), 0.002);
        Assert.DoesNotContain(data.Series, series => series.Variable == "forcing" && variable != "forcing");
    }

    [Fact]
    public void Berkeley_Earth_s_months_average_to_its_own_annual_figure() =>
        Near.Absolute(-0.475, Fault("refused/Land_and_Ocean_complete.txt").Only("tas").ToYearSeries().At(1850), 0.005);

    [Fact]
    public void HadCRUT_s_ensemble_gives_its_members_mean()
    {
        var warming = Fault("wrong-column/HadCRUT5_GSAT.csv").Only("tas").ToYearSeries();
        Near.AsPrinted("1.465", warming.At(2023) - warming.MeanOver(1850, 1900));
    }

    [Theory]
    [InlineData("refused/observed_temperature_annual.csv", "gcag observed", "GISTEMP observed")]
    [InlineData("refused/era5_expver_observed.nc", "ERA5 observed")]
    [InlineData("refused/CMIP6_tas_landsea", "TOY ssp245 r1i1p1f1")]
    public void A_publisher_s_records_get_their_labels(string path, params string[] labels)
    {
        DataSet data = Fault(path);
        Assert.Equal(labels, data.Series.Select(series => $"{series.Label}"));
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void An_emissions_driven_scenario_joins_its_stated_parent() =>
        Assert.Equal(
            Enumerable.Repeat(287.5, 10),
            Fault("identity/esm-parent").Series.Single(series => series.Experiment == "esm-ssp585").Values);

    private static DataSet Fault(string path, string? correction = null)
    {
        using ScratchFolder folder = new();
        string[] paths =
        [
            SharedData.PathOf($"faults/{path}"),
            .. correction is null ? (string[])[] : [folder.Write("corrections.txt", correction)],
        ];
        return DataLoader.Load(paths, new(), default);
    }
}
