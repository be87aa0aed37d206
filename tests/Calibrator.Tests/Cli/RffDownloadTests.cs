using System.Text.Json;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Runs.SocialCost.Files;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>The folder is made here in the download's layout, from the real countries of sample 1.</summary>
public sealed class RffDownloadTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void Countries_are_interpolated_in_logarithms_and_then_summed()
    {
        IReadOnlyList<Dictionary<string, string>> rows = WriteDownload();
        SocioeconomicPath path = RffFolder.Read(folder.Root, null, CancellationToken.None).Paths[0];
        Near.AsPrinted("7752.70", Math.Exp(path.LogPopulation.At(2020)));
        Near.AsPrinted("122806", Math.Exp(path.LogGdp.At(2020)));

        IEnumerable<double> Thousands(string year) =>
            rows.Where(row => row["Year"] == year).Select(row => double.Parse(row["Pop"]));
        double in2052 = Thousands("2050").Zip(Thousands("2055"), (from, to) => Math.Pow(from, 0.6) * Math.Pow(to, 0.4)).Sum();
        Near.Relative(in2052 / 1000, Math.Exp(path.LogPopulation.At(2052)), 1e-12);
        Assert.Equal((11, 380, 7), (path.Co2GtC.At(2100), path.Ch4Mt.At(2100), path.N2oMtN2.At(2100)));
    }

    [Fact]
    public async Task Draws_are_discounted_by_Ramseys_rule_and_damage_to_the_folder_is_named()
    {
        WriteDownload();
        string[] command = ["social-cost", "cdice", "--gas", "co2", "--year", "2020", "--socioeconomics", folder.Root];
        JsonElement result = await CommandResult.JsonOf(command);
        Assert.Equal(("ramsey", 2), (result.Text("discounting"), result.Number("paths")));
        Assert.Contains("Only 2 of the 10000", result.Text("warnings.0"));

        string second = folder.PathOf("pop_income/rffsp_pop_income_run_2.feather");
        File.WriteAllBytes(second, File.ReadAllBytes(second)[..1000]);
        Assert.Contains("run_2.feather: cannot be read as an Arrow file", await CommandResult.RefusalOf(command));

        string methane = folder.PathOf("emissions/rffsp_ch4_emissions.csv");
        File.WriteAllLines(methane, File.ReadAllLines(methane)[..^1]);
        Assert.Contains("ch4_emissions.csv: has no value for sample 2 in 2300", await CommandResult.RefusalOf(command));
    }

    public void Dispose() => folder.Dispose();

    private IReadOnlyList<Dictionary<string, string>> WriteDownload()
    {
        IReadOnlyList<Dictionary<string, string>> rows = SharedData.Rows("social-cost/rffsp-pop-income-run-1.csv");
        using RecordBatch batch = new RecordBatch.Builder()
            .Append("Country", false, new StringArray.Builder().AppendRange(rows.Select(row => row["Country"])).Build())
            .Append("Year", false, new Int64Array.Builder().AppendRange(rows.Select(row => long.Parse(row["Year"]))).Build())
            .Append("Pop", false, new DoubleArray.Builder().AppendRange(rows.Select(row => double.Parse(row["Pop"]))).Build())
            .Append("GDP", false, new DoubleArray.Builder().AppendRange(rows.Select(row => double.Parse(row["GDP"]))).Build())
            .Build();
        foreach ((int sample, CompressionCodecType codec) in new[] { (1, CompressionCodecType.Lz4Frame), (2, CompressionCodecType.Zstd) })
        {
            IpcOptions options = new() { CompressionCodec = codec, CompressionCodecFactory = new CompressionCodecFactory() };
            string path = folder.Write($"pop_income/rffsp_pop_income_run_{sample}.feather", "");
            using ArrowFileWriter writer = new(File.Create(path), batch.Schema, leaveOpen: false, options);
            writer.WriteRecordBatch(batch);
            writer.WriteEnd();
        }

        foreach ((string gas, int value) in new[] { ("co2", 11), ("ch4", 380), ("n2o", 7) })
        {
            IEnumerable<string> lines =
                from sample in Enumerable.Range(1, 2)
                from year in Enumerable.Range(2020, 281)
                select $"{sample},{year},{value}\n";
            folder.Write($"emissions/rffsp_{gas}_emissions.csv", $"sample,year,value\n{string.Concat(lines)}");
        }

        return rows;
    }
}
