using Calibrate.Engine.Numerics;

namespace Calibrate.Worker.Tests.Checks;

/// <summary>
/// A sound abrupt-4xCO2 run and its control, from the closed form of two modes (Geoffroy et al. 2013) with seeded weather.
/// Index 0 is year 1.
/// </summary>
internal sealed record ToyRun(double[] WarmingK, double[] FluxWPerM2)
{
    public const int Years = 150;
    public const double ControlK = 287;
    public const double ControlWPerM2 = 0.9;

    public static ToyRun Of(int seed, double weatherK = 0.07)
    {
        RandomStream random = new(seed, 0);
        (double ecs, double forcing) = (2.7 + 0.9 * random.Uniform(), 6.2 + 1.8 * random.Uniform());
        (double fastYears, double fastShare) = (3 + 1.5 * random.Uniform(), 0.52 + 0.08 * random.Uniform());
        double[] warming = new double[Years];
        double[] flux = new double[Years];
        for (int index = 0; index < Years; index++)
        {
            double Left(double timescale) => timescale * (Math.Exp(-index / timescale) - Math.Exp(-(index + 1) / timescale));
            double left = fastShare * Left(fastYears) + (1 - fastShare) * Left(230);
            warming[index] = 2 * ecs * (1 - left) + weatherK * random.Normal();
            flux[index] = forcing * left + 3 * weatherK * random.Normal();
        }

        return new(warming, flux);
    }

    public static string Table(string header, int firstYear, params IReadOnlyList<double>[] columns) => string.Join(
        '\n',
        columns[0].Select(
            (_, row) =>
                $"{firstYear + row},{string.Join(',', columns.Select(column => $"{column[row]:F5}"))}").Prepend(header));

    /// <summary>Annual global means as CMIP6 labels them, on a time axis whose zero is the start of 1850.</summary>
    public static ClassicNetCdfWriter Cmip(
        string variable, string experiment, int firstYear, IEnumerable<double> values,
        params (string Name, object Value)[] globals)
    {
        double[] all = [.. values];
        ClassicNetCdfWriter file = new() { Globals = { ["source_id"] = "Toy", ["experiment_id"] = experiment, ["variant_label"] = "r1i1p1f1", ["variable_id"] = variable } };
        Array.ForEach(globals, attribute => file.Globals[attribute.Name] = attribute.Value);
        return file.Dimension("time", all.Length)
            .Add(
                "time", "time", [.. all.Select((_, index) => 365 * (firstYear - 1850 + index + 0.5))],
                ("units", "days since 1850-01-01"), ("calendar", "noleap"))
            .Add(variable, "time", all, ("units", variable.StartsWith('t') ? "K" : "W m-2"));
    }

    public static (string, object)[] Control(string fluxName = "rtmt") =>
    [
        ("tas_control.nc", Cmip("tas", "piControl", 1850, Enumerable.Repeat(ControlK, 200))),
        ("flux_control.nc", Cmip(fluxName, "piControl", 1850, Enumerable.Repeat(ControlWPerM2, 200))),
    ];

    public (string, object) AsTable(string name = "Toy_abrupt-4xCO2.csv") =>
        (name, Table("year,tas,rtnt", 1, WarmingK, FluxWPerM2));

    /// <summary>Absolute values with their control.</summary>
    /// <param name="absentYears">Left off the start.</param>
    public (string, object)[] AsCmip(int firstYear = 1850, int absentYears = 0, params (string, object)[] globals) =>
    [
        ("tas.nc", Cmip("tas", "abrupt-4xCO2", firstYear + absentYears, WarmingK.Skip(absentYears).Select(value => ControlK + value), globals)),
        ("flux.nc", Cmip("rtmt", "abrupt-4xCO2", firstYear + absentYears, FluxWPerM2.Skip(absentYears).Select(value => ControlWPerM2 + value), globals)),
        .. Control(),
    ];

    public ToyRun Warming(Func<double, int, double> change) => this with { WarmingK = [.. WarmingK.Select(change)] };

    public ToyRun Flux(Func<double, int, double> change) => this with { FluxWPerM2 = [.. FluxWPerM2.Select(change)] };
}
