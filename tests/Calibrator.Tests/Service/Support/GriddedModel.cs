using Calibrate.Testing;

namespace Calibrate.Calibrator.Tests.Service.Support;

/// <summary>
/// Monthly CMIP files of a model with a known sensitivity: the two-layer closed form (Geoffroy et al. 2013) on top of a
/// drifting control run, with seeded weather.
/// </summary>
internal sealed record GriddedModel(string Name, double SensitivityK, int Seed = 1)
{
    public const string Abrupt = "abrupt-4xCO2";
    public const string Control = "piControl";
    public const int AbruptStart = 1850;
    public const int ControlStart = 2000;
    public const int BranchYear = 2075;

    private const double ForcingWPerM2 = 6.9;

    public static string[] Variables { get; } = ["tas", "rsdt", "rsut", "rlut"];

    public string Project { get; init; } = "CMIP7";

    public int Bands { get; init; } = 2;

    public int Columns { get; init; } = 2;

    public string Member => Project == "CMIP5" ? "r1i1p1" : "r1i1p1f1";

    public static string Branding(string variable) => variable == "tas" ? "tavg-h2m-hxy-u" : "tavg-u-hxy-u";

    public string FileName(string experiment, string variable, int firstYear, int years) =>
        $"{variable}_{(Project == "CMIP7" ? $"{Branding(variable)}_mon_glb_g120" : "Amon")}"
        + $"_{Name}_{experiment}_{Member}_{firstYear}01-{firstYear + years - 1}12.nc";

    public ClassicNetCdfWriter File(string experiment, string variable, int firstYear, int years)
    {
        double[] means = [.. Enumerable.Range(firstYear, years).Select(year => Mean(experiment, variable, year))];
        double[] monthStarts =
            [.. Enumerable.Range((firstYear - AbruptStart) * 12, 12 * years).Select(month => 30.0 * month)];
        double[] southEdges = [.. Enumerable.Range(0, Bands).Select(band => -90 + (180.0 * band / Bands))];
        ClassicNetCdfWriter file = new()
        {
            Globals =
            {
                ["mip_era"] = Project, ["source_id"] = Name, ["experiment_id"] = experiment,
                ["variant_label"] = Member, ["variable_id"] = variable,
            },
        };
        if (experiment == Abrupt)
        {
            (file.Globals["parent_experiment_id"], file.Globals["parent_time_units"]) = (Control, "days since 1850-01-01");
            (file.Globals["branch_time_in_parent"], file.Globals["branch_time_in_child"]) =
                (360.0 * (BranchYear - AbruptStart), 0.0);
        }

        // The north is as much warmer as the south is colder.
        double Cell(long index) => means[index / (12L * Bands * Columns)] + (index / Columns % Bands < Bands / 2 ? -3 : 3);
        return file.Dimension("time", monthStarts.Length).Dimension("lat", Bands).Dimension("lon", Columns)
            .Dimension("bnds", 2)
            .Add("lat", "lat", [.. southEdges.Select(edge => edge + (90.0 / Bands))],
                ("units", "degrees_north"), ("bounds", "lat_bnds"))
            .Add("lat_bnds", "lat bnds", [.. southEdges.SelectMany(edge => new[] { edge, edge + (180.0 / Bands) })])
            .Add("lon", "lon", [.. Enumerable.Range(0, Columns).Select(column => 360.0 * column / Columns)],
                ("units", "degrees_east"))
            .Add("time", "time", [.. monthStarts.Select(day => day + 15)],
                ("units", "days since 1850-01-01"), ("calendar", "360_day"))
            .Add("time_bnds", "time bnds", [.. monthStarts.SelectMany(day => new[] { day, day + 30 })])
            .AddField(variable, "time lat lon", Cell, ("units", variable == "tas" ? "K" : "W m-2"));
    }

    private double Mean(string experiment, string variable, int year)
    {
        int elapsed = year - AbruptStart + 1;
        double Left(double timescale) => timescale * (Math.Exp(-(elapsed - 1) / timescale) - Math.Exp(-elapsed / timescale));

        bool isForced = experiment == Abrupt;
        double left = isForced ? (0.6 * Left(4)) + (0.4 * Left(230)) : 0;
        int controlYears = (isForced ? BranchYear + elapsed - 1 : year) - ControlStart;
        double weather = new Random(unchecked((Seed * 7919) + (year * year * 31) + variable[^2] + experiment.Length))
            .NextDouble() - 0.5;
        return variable switch
        {
            "tas" => 287 + (0.0005 * controlYears) + (isForced ? 2 * SensitivityK * (1 - left) : 0) + (0.05 * weather),
            "rsdt" => 340,
            "rsut" => 100 + (0.1 * weather),
            _ => 239.5 - (ForcingWPerM2 * left) + (0.1 * weather),
        };
    }
}
