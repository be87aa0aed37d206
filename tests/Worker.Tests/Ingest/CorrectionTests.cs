using System.Text;
using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Tests.Checks;

namespace Calibrate.Worker.Tests.Ingest;

public class CorrectionTests
{
    [Theory]
    [InlineData("jaar nr,Tglob,other\n2000,1.5,9\n", "file a.csv: column Tglob = tas\nfile a.csv: column jaar nr = year")]
    [InlineData("2000 9 1.5\n", "file a.csv: column 3 = tas")]
    [InlineData("year,Tglob [°F]\n2000,2.7\n", "FILE *.CSV : Column tglob = tas  # mine\nfile a.csv: values = anomalies")]
    [InlineData("year,tas\n2000,-2.7\n", "version = 1\nrun a: sign tas = reversed\nrun a unknown: unit tas = degF\nrun a: values = anomalies")]
    [InlineData("Variable,Unit,2000,2001\nMy|GSAT,K,1.5,\n", "file a.csv: column My|GSAT = tas")]
    [InlineData("year,warming,gmst\n2000,9,1.5\n", "file a.csv: column warming = ignored")]
    [InlineData("year,tas\n2000,1.5\n2001,-7\n", "file a.csv: missing = -7")]
    public void A_correction_changes_its_own_file_alone(string table, string corrections)
    {
        DataSet data = Given.Folder(("a.csv", table), ("b.txt", "year,tas\n2000,0.5\n"), ("corrections.txt", corrections));
        data.Series.Single(series => series.Model == "a").Holds(2000, 1.5);
        data.Series.Single(series => series.Model == "b").Holds(2000, 0.5);
        Assert.Equal(corrections.Split('\n').Count(line => line.Contains(':')), data.Corrections.Count);
        Assert.Contains(data.Files, file => file.Name == "corrections.txt");
    }

    [Fact]
    public void Labels_are_set_by_a_file_saved_as_Windows_saves_it()
    {
        const string Lines = "file a.csv: model = Modèle\r\nfile a.csv: experiment = abrupt4xCO2\r\nrun Modèle "
            + "abrupt-4xCO2: era = CMIP7\r\n";
        AnnualSeries series = Given.Folder(
            ("a.csv", "year,tas\n1,1\n"),
            ("Corrections.txt.txt", (byte[])[.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Lines)])).Only("tas");
        Assert.Equal(("Modèle abrupt-4xCO2", Engine.Climate.CmipEra.Cmip7), ($"{series.Label}", series.Era));
    }

    [Fact]
    public void Corrections_beside_a_named_file_apply_and_stay_in_their_folder()
    {
        using ScratchFolder folder = new();
        folder.Write("one/corrections.txt", "file x.csv: sign tas = reversed\nfile x.csv: model = One");
        string[] paths = [folder.Write("one/x.csv", "year,tas\n1,-1\n"), folder.Write("two/x.csv", "year,tas\n1,2\n")];
        Assert.Equal([1.0, 2.0], DataLoader.Load(paths, new(), default).Series.Select(series => series.Values[0]));
    }

    [Theory]
    [InlineData("a.csv tas = degC", "line 1", "is not a correction")]
    [InlineData("\nfile a.csv: unit tas = ppm", "line 2", "a unit of that variable")]
    [InlineData("run a: first year = soon", "line 1", "a whole year")]
    [InlineData("run a: column x = tas", "line 1", "belongs to a file")]
    [InlineData("version = 2", "line 1", "Allowed: 1")]
    [InlineData("run a: first year = 1\nfile a.csv: first year = 2", "line", "contradicts")]
    public void A_bad_line_stops_the_load(string corrections, string place, string cause)
    {
        var fault = Assert.Throws<InputException>(
            () => Given.Folder(("a.csv", "year,tas\n1,1\n"), ("corrections.txt", corrections)));
        Assert.StartsWith($"corrections.txt, {place}", fault.Field);
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void A_line_that_matches_nothing_is_reported() =>
        Given.Folder(("a.csv", "year,tas\n1,1\n"), ("corrections.txt", "file b.csv: model = B"))
            .Warns("line 1", "matches nothing");

    [Theory]
    [InlineData("tas.csv", "year,coverage,spread")]
    [InlineData("a.csv", "year,tas_land,tas_NH")]
    [InlineData("a.csv", "year,luc_uptake,RF_albedo")]
    [InlineData("observed_temperature.csv", "year,stations,value")]
    public void A_resemblance_is_refused_with_the_columns_and_a_line_to_name_them(string name, string header)
    {
        string refusal = Given.Refusal(name, $"{header}\n2000,1,2\n");
        Assert.All(header.Split(',')[1..], column => Assert.Contains($"'{column}'", refusal));
        Assert.StartsWith($"file {name}: column ", Fitted.OfferIn(refusal));
    }

    [Theory]
    [InlineData("grid_label", "gr", "gn")]
    [InlineData("creation_date", "2019-01-01", "2021-01-01")]
    public void Of_two_candidates_one_is_chosen_by_rule_and_none_is_merged(string attribute, string worse, string better)
    {
        DataSet data = Given.Folder(
            ("a.nc", ToyRun.Cmip("tas", "piControl", 1850, [280, 280, 280], (attribute, worse))),
            ("b.nc", ToyRun.Cmip("tas", "piControl", 1851, [287, 287, 287], (attribute, better))));
        data.Only("tas").Holds(1851, 287, 287, 287);
        data.Warns("Chose b.nc");
    }

    [Fact]
    public void A_settings_file_past_its_limit_is_refused_unread()
    {
        using ScratchFolder folder = new();
        using (FileStream large = File.Create(folder.PathOf("spec.json")))
        {
            large.SetLength(300_000_000);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(
            "10 MB allowed", Assert.Throws<InputException>(() => new NamedFiles().Text(folder.PathOf("spec.json"))).Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }
}
