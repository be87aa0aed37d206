using System.Security.Cryptography;
using System.Text;
using Calibrate.Engine;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Tests.Ingest;

public class FolderTests
{
    private const string Table = "year,tas\n1,1.5\n";

    [Fact]
    public void One_bad_file_is_reported_and_does_not_stop_the_others()
    {
        DataSet data = Given.Folder(("runs/A_1pctCO2.csv", Table), ("runs/cut.nc", Given.Fixture("packed-cdf1.nc")[..100]), (".DS_Store", "x"));

        Assert.Equal(
            new SourceFile("runs/A_1pctCO2.csv", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Table))), Table.Length), Assert.Single(data.Files));
        Assert.Equal("runs/cut.nc", Assert.Single(data.Problems).File);
        Assert.Single(data.Series);
    }

    [Fact]
    public void A_folder_with_nothing_to_read_and_a_missing_path_are_refused()
    {
        Assert.Contains("a.csv: is empty", Assert.Throws<InputException>(() => Given.Folder(("a.csv", ""))).Cause);
        Assert.Equal("absent", Assert.Throws<InputException>(() => DataLoader.Load(["absent"], new(), default)).Field);
    }

    [Fact]
    public void The_newest_version_wins_and_folders_name_the_run()
    {
        const string Run = "CMIP6/CMIP/NCAR/CESM2/abrupt-4xCO2/r3i1p1f1/Amon/tas/gn";
        DataSet data = Given.Folder(($"{Run}/v20190425/tas.csv", Table + "2,9\n"), ($"{Run}/v20190927/tas.csv", Table));

        data.Only("tas").Holds(1, 1.5);
        Assert.Equal("CESM2 abrupt-4xCO2 r3i1p1f1", data.Only("tas").Label.ToString());
        data.Warns("v20190425", "v20190927 is newer");
    }

    [Fact]
    public void Options_outrank_attributes_and_attributes_outrank_names()
    {
        ClassicNetCdfWriter file = Given.Monthly("historical", 0, 12, _ => 288);

        Assert.Equal("Toy historical r1i1p1f1", Given.File("rcp85/Other_r9i1p1.nc", file).Series[0].Label.ToString());
        Assert.Equal("Mine 1pctCO2 b", Given.File("a.nc", file, new() { Model = "Mine", Experiment = "1PCTCO2", Member = "b" }).Series[0].Label.ToString());
    }

    [Fact]
    public void History_that_runs_into_the_future_takes_its_scenario_from_the_folder() =>
        Assert.Equal("rcp45", Given.File("historical_rcp45/a.nc", Given.Monthly("historical", 12 * 250, 12, _ => 288)).Series[0].Experiment);

    [Fact]
    public void A_link_back_to_its_own_folder_and_a_path_given_twice_are_read_once()
    {
        using ScratchFolder folder = new();
        string file = folder.Write("A_1pctCO2.csv", Table);
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        Directory.CreateSymbolicLink(folder.PathOf("again"), folder.Root);

        DataSet data = DataLoader.Load([folder.Root, file], new(), default);
        Assert.Single(data.Files);
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void Folders_and_tables_past_the_limits_are_refused()
    {
        DataSet data = Given.Folder(("A_1pctCO2.csv", Table), (string.Concat(Enumerable.Repeat("d/", 34)) + "B_1pctCO2.csv", Table));

        Assert.Contains("32 levels", Assert.Single(data.Problems).Cause);
        Assert.Contains("20,000 columns", Given.Refusal("a.csv", "year" + new string(',', 30_000)));
    }

    [Fact]
    public void A_load_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => DataLoader.Load([SharedData.RepositoryRoot], new(), new CancellationToken(canceled: true)));

    [Fact]
    public void Settings_that_no_file_could_meet_name_their_field() => Assert.Equal(
        ["ingest.variable", "ingest.unit", "ingest.encoding", "ingest.basePeriod"],
        new IngestSettings[] { new() { Variable = "rain" }, new() { Unit = "acre" }, new() { Encoding = "morse" }, new() { BasePeriod = "1900-1850" } }
            .Select(settings => Assert.Throws<InputException>(() => DataLoader.Validate(settings)).Field));
}
