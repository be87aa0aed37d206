using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Worker.Sources.Esgf;

namespace Calibrate.Calibrator.Tests.Service.Esgf;

public sealed class EsgfCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.PathOf("deep/er/out");

    [Theory]
    [InlineData("CMIP7", false)]
    [InlineData("CMIP7", true)]
    [InlineData("CMIP6", false)]
    [InlineData("CMIP5", false)]
    public async Task Complete_models_are_found_and_fetched_past_every_mishap_and_fit_as_they_lie(string project, bool west)
    {
        await using EsgfStandIn esgf = await EsgfStandIn.Start();
        esgf.AnswersAsWest = west;
        Publication[] whole = esgf.Publish(new("Whole", 3.3) { Project = project });
        Publication[] gappy = esgf.Publish(new("Gappy", 3) { Project = project });
        gappy[1].Files[1].IsListed = false;
        esgf.Publish(new("Early", 3) { Project = project }, experiment: GriddedModel.Abrupt, variable: "tas");
        Mishap[] mishaps =
            [Mishap.CutOnce, Mishap.CutOnceWithoutRanges, Mishap.BusyOnce, Mishap.CorruptAtOrigin, Mishap.DeadOrigin];
        Array.ForEach([.. mishaps.Index()], one => whole[one.Index].Needed[1].Mishap = one.Item);
        string[] index = ["--index", project == "CMIP7" ? esgf.Url : $"{esgf.Url}/bridge/", "--project", project];

        JsonElement found = await CommandResult.JsonOf(["esgf", "search", .. index]);
        Assert.Equal(["Early", "Gappy", "Whole"], found.Items("models").Select(model => model.Text("model")));
        Assert.Contains("no piControl tas", found.Items("models.0.lacks").Select(lack => lack.GetString()));
        Assert.Equal("abrupt-4xCO2 rsdt lacks years 1925–1999", Assert.Single(found.Items("models.1.lacks")).GetString());
        Assert.Empty(esgf.Downloads);

        // CMIP5 gives the branch in units that only the control's own files explain.
        PublishedFile[] needed =
        [
            .. whole.SelectMany(
                one => project == "CMIP5" && one.Experiment == GriddedModel.Control ? one.Files : one.Needed),
        ];
        await CommandResult.JsonOf(["esgf", "fetch", "--out", Out, .. index]);
        Assert.Equal(needed.Select(file => file.Sha256).Order(), HashesInUse());
        Assert.Equal(needed.Select(file => file.Name).Order(), esgf.Downloads.Select(one => one.Name).Distinct().Order());
        Assert.InRange(found.Number("bytes") / needed.Sum(file => file.Bytes.Length), 1, 1.25);
        Assert.Contains((whole[0].Files[1].Name, whole[0].Files[1].Bytes.Length / 2), esgf.Downloads);
        Near.Relative(
            3.3, (await CommandResult.JsonOf("fit", "temperature", "--data", Out)).Number("fits.0.derived.ecs"), 0.01);

        Assert.Equal(0, (await CommandResult.JsonOf(["esgf", "fetch", "--out", Out, .. index])).Number("downloadedBytes"));
        esgf.ListsShort = true;
        CommandResult cutShort = await CommandResult.Of(["esgf", "fetch", "--out", Out, .. index]);
        Assert.Equal((1, true, needed.Length),
            (cutShort.ExitCode, cutShort.Error.Contains("Part of a listing is never used"), HashesInUse().Length));

        (esgf.ListsShort, whole[0].IsRetracted) = (false, true);
        Assert.Equal("retracted", (await CommandResult.Of(["esgf", "fetch", "--out", Out, .. index, "--json"])).Json.Text(
            "models.0.outcome"));
        Assert.Empty(HashesInUse());
    }

    [Fact]
    public async Task A_version_replaces_the_last_only_when_it_is_whole_and_a_wrong_checksum_needs_a_reason()
    {
        await using EsgfStandIn esgf = await EsgfStandIn.Start();
        Task<CommandResult> Fetch(params string[] more) =>
            CommandResult.Of(["esgf", "fetch", "--index", esgf.Url, "--out", Out, "--json", .. more]);
        Publication[] first = esgf.Publish(new("Alpha", 3));

        Assert.Contains("nothing was fetched", await CommandResult.RefusalOf(
            "esgf", "fetch", "--index", esgf.Url, "--out", Out, "--max-gigabytes", "0.0001"));
        Assert.Empty(esgf.Downloads);
        await Fetch();
        string[] before = HashesInUse();

        PublishedFile bad = esgf.Publish(new("Alpha", 3.1), "20260601", GriddedModel.Abrupt, "tas")[0].Files[1];
        bad.Mishap = Mishap.Corrupt;
        CommandResult failed = await Fetch();
        Assert.Equal((1, "failed"), (failed.ExitCode, failed.Json.Text("models.0.outcome")));
        Assert.Equal(before, HashesInUse());

        string received = Convert.ToHexStringLower(SHA256.HashData([.. bad.Bytes[..^1], (byte)(bad.Bytes[^1] ^ 1)]));
        Assert.Contains(received, failed.Json.Text("models.0.detail"));
        JsonElement accepted = (await Fetch("--accept", $"{received}=The centre confirms it")).Json;
        Assert.Equal(("updated", 0), (accepted.Text("models.0.outcome"), accepted.Number("downloadedBytes")));
        Assert.Equal((true, before.Length), (HashesInUse().Contains(received), HashesInUse().Length));
        Assert.Contains("The centre confirms it", (await Fetch()).Json.Text("warnings.0"));

        // Gone from the listing is not retracted, until the index says so when it is asked.
        first[7].IsHidden = true;
        Assert.EndsWith("stays in use.", (await Fetch()).Json.Text("models.0.detail"));
        first[7].IsRetracted = true;
        Assert.Equal("retracted", (await Fetch()).Json.Text("models.0.outcome"));
    }

    [Fact]
    public async Task A_control_run_that_stops_short_of_the_branch_years_makes_the_model_wait()
    {
        await using EsgfStandIn esgf = await EsgfStandIn.Start();
        Array.ForEach(esgf.Publish(new("Alpha", 3))[4].Files[2..], file => file.IsListed = false);
        JsonElement answer = (await CommandResult.Of("esgf", "fetch", "--index", esgf.Url, "--out", Out, "--json")).Json;
        Assert.Equal("piControl tas lacks years 2150–2224.", answer.Text("models.0.detail"));
        Assert.Single(esgf.Downloads);
    }

    [Fact]
    public async Task Nothing_that_an_index_says_leads_out_of_the_folder()
    {
        await using EsgfStandIn esgf = await EsgfStandIn.Start();
        PublishedFile climbing = esgf.Publish(new("Climbing", 3))[0].Files[0];
        climbing.Name = $"tas_/../../../../../../{climbing.Name}";
        PublishedFile local = esgf.Publish(new("Local", 3))[0].Files[0];
        local.Address = new Uri(scratch.Write("local.nc", local.Bytes)).AbsoluteUri;
        esgf.Publish(new("Endless", 3))[0].Files[0].Mishap = Mishap.Endless;
        esgf.Publish(new("../../Above", 3));
        esgf.Publish(new("Versioned", 3), "1/../../../../..");

        CommandResult result = await CommandResult.Of("esgf", "fetch", "--index", esgf.Url, "--out", Out, "--json");
        Assert.Equal(
            ["incomplete", "failed", "incomplete"], result.Json.Items("models").Select(model => model.Text("outcome")));
        Assert.All(
            ["is not a plain file name", "has no http or https address", "unsafe label", "sent more than"],
            cause => Assert.Contains(cause, result.Output));
        Assert.Equal(
            [scratch.PathOf("local.nc")],
            Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories)
                .Where(path => !path.StartsWith($"{Out}/.esgf/", StringComparison.Ordinal)));
    }

    // These ask the rule alone, so that a fault could not reach any address.
    [Theory]
    [InlineData("192.0.2.1", "198.51.100.1", true)]
    [InlineData("192.0.2.1", "127.0.0.1", false)]
    [InlineData("192.0.2.1", "::ffff:127.0.0.1", false)]
    [InlineData("192.0.2.1", "10.1.2.3", false)]
    [InlineData("192.0.2.1", "fd00::1", false)]
    [InlineData("10.0.0.1", "192.168.1.1", true)]
    [InlineData("10.0.0.1", "::1", false)]
    [InlineData("127.0.0.1", "127.0.0.1", true)]
    [InlineData("127.0.0.1", "169.254.1.1", false)]
    [InlineData("127.0.0.1", "0.0.0.0", false)]
    public void A_node_may_be_no_nearer_than_its_index(string index, string node, bool allowed) =>
        Assert.Equal(allowed, AddressPolicy.Allows([IPAddress.Parse(index)], IPAddress.Parse(node)));

    [Fact]
    public async Task There_is_no_default_index() =>
        Assert.StartsWith("error: --index: is missing", await CommandResult.RefusalOf("esgf", "search"));

    public void Dispose() => scratch.Dispose();

    private string[] HashesInUse() =>
    [
        .. Directory.GetFiles(Out, "*", SearchOption.AllDirectories).Where(path => !path.Contains(".esgf"))
            .Select(path => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))).Order(),
    ];
}
