using System.Diagnostics;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Library;

namespace Calibrate.Engine.Tests.Library;

public class LibraryTests
{
    [Fact]
    public async Task The_example_recovers_its_sensitivity_and_the_SCC_of_GAMS()
    {
        ProcessStartInfo start =
            new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Path.Combine(AppContext.BaseDirectory, "LibraryExample.dll")])
            {
                RedirectStandardOutput = true,
            };
        using Process example = Process.Start(start)!;
        string output = await example.StandardOutput.ReadToEndAsync();

        Assert.Contains("mine: ECS 3.500 K, accepted", output);
        Assert.Contains("DICE-2016R: 30.70 USD/tCO2", output);
    }

    [Fact]
    public void Only_the_library_is_public() =>
        Assert.Equal(["Calibration", "InputException", "OptimalPath"], typeof(Calibration).Assembly.GetExportedTypes().Select(type => type.Name).Order());

    [Fact]
    public void A_rejected_climate_and_a_failed_solve_give_no_number()
    {
        Assert.Contains("Fails pulse", Assert.Throws<InvalidOperationException>(() => Calibration.Preset("dice-2016").Price()).Message);

        Dictionary<string, double> impossible = new() { ["maxTemperature"] = 0.5 };
        Assert.Contains("cannot be met", Assert.Throws<InvalidOperationException>(() => Calibration.Preset("cdice").Price("dice-2016r", impossible)).Message);
    }

    [Fact]
    public void A_short_run_is_warned_of()
    {
        ModelRun mean = TemperatureTarget.Cmip5Mean.Abrupt;
        Assert.Contains("C0 is not determined", Calibration.Fit("short", mean.WarmingK.Values[..25], mean.NetFluxWPerM2!.Values[..25]).Warnings[0]);
        Assert.Empty(Calibration.Fit("whole", mean.WarmingK.Values, mean.NetFluxWPerM2.Values).Warnings);
    }

    [Fact]
    public void A_value_is_set_by_name_and_a_wrong_one_is_refused()
    {
        Calibration cdice = Calibration.Preset("cdice");
        Near.Relative(3.45 / 4, cdice.With("ecs", 4).Parameters["lambda"], 1e-12);
        Assert.Equal("set", Assert.Throws<InputException>(() => cdice.With("sensitivity", 4)).Field);
        Assert.Equal("warmingK", Assert.Throws<InputException>(() => Calibration.Fit("absolute", [288, 289], [1, 1])).Field);
    }
}
