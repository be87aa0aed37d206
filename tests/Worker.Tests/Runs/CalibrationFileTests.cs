using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Tests.Runs;

public sealed class CalibrationFileTests : IDisposable
{
    // A version 1 file. Every later release must open it as it stands.
    private const string Version1 = """
        {
          "version": 1, "name": "mine", "startYear": 2015,
          "carbon": {
            "model": "three-box", "step": 1, "stepping": "euler",
            "parameters": { "b12": 0.05, "b23": 0.008, "Meq": 607, "Ueq": 524, "Leq": 995 },
            "initialState": { "atmosphere": 851, "upperOcean": 666, "deepOcean": 1035 }
          },
          "temperature": {
            "model": "two-layer", "step": 1, "stepping": "exact",
            "parameters": { "F4x": 7, "lambda": 1.25, "C": 6.6, "C0": 85, "gamma": 0.75, "efficacy": 1 },
            "initialState": { "warming": 1.27, "deepWarming": 0.37 },
            "units": { "warming": "K" }
          }
        }
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_version_1_file_opens_whole()
    {
        ClimateModel climate = ClimateSource.PresetOrFile(folder.Write("mine.json", Version1), new());
        Assert.Equal(("mine", 2.8, Stepping.Exact), (climate.Name, climate.EquilibriumSensitivityK, climate.Temperature.Stepping));
        Assert.Equal([851, 666, 1035, 1.27, 0.37], climate.InitialState);
        Assert.Equal([0.05, 0.008, 607, 524, 995], climate.Carbon.Values.Span.ToArray());
    }

    [Fact]
    public void Every_preset_survives_a_round_trip_to_the_last_digit() => Assert.All(Presets.All.Entries, preset =>
    {
        byte[] written = CalibrationFile.Of(preset).ToBytes();
        ClimateModel read = ClimateSource.PresetOrFile(folder.Write("preset.json", written), new());
        Assert.Equal(preset.Temperature.Values.Span.ToArray(), read.Temperature.Values.Span.ToArray());
        Assert.Equal(written, CalibrationFile.Of(read).ToBytes());
    });

    [Theory]
    [InlineData("\"version\": 1,", "", "version: is missing")]
    [InlineData("\"version\": 1", "\"version\": 7", "Upgrade")]
    [InlineData("three-box", "nine-box", "carbon.model")]
    [InlineData("\"euler\"", "\"exact\"", "carbon.stepping")]
    [InlineData("\"b12\": 0.05,", "", "carbon.parameters.b12: is missing")]
    [InlineData("\"b12\": 0.05", "\"b12\": 5", "carbon.parameters.b12: 5 is out of range")]
    [InlineData("\"gamma\"", "\"gama\"", "'gama' is not known")]
    [InlineData("\"atmosphere\": 851", "\"atmosphere\": 400", "500 to 5000 GtC")]
    [InlineData("\"warming\": 1.27", "\"warming\": 288", "above pre-industrial")]
    [InlineData("\"warming\": \"K\"", "\"warming\": \"F\"", "temperature.units.warming")]
    public void A_fault_names_the_file_and_the_field(string good, string bad, string message)
    {
        string path = folder.Write("mine.json", Version1.Replace(good, bad));
        InputException fault = Assert.Throws<InputException>(() => ClimateSource.PresetOrFile(path, new()));
        Assert.StartsWith(path, fault.Message);
        Assert.Contains(message, fault.Message);
    }
}
