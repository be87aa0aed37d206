using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Calibrate.Calibrator.Tests.Service.Dashboard;

/// <summary>A fresh page for each test, which fails if a script throws or the browser refuses anything.</summary>
[Collection(nameof(Site))]
public abstract class PageTest(Site site) : IAsyncLifetime
{
    private readonly List<string> complaints = [];

    internal ApiClient Api => site.Service.Api;

    internal IPage Page { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        // The browser also logs the status of a form that is refused, and a request that a test cuts.
        static bool IsComplaint(IConsoleMessage message) =>
            message.Type == "error" && !message.Text.Contains("status of 422") && !message.Text.Contains("ERR_FAILED");

        Page = await site.NewPage();
        Page.PageError += (_, error) => complaints.Add(error);
        Page.Console += (_, message) => complaints.AddRange(IsComplaint(message) ? [$"{Page.Url}: {message.Text}"] : []);
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await (Page?.CloseAsync() ?? Task.CompletedTask);
        Assert.Empty(complaints);
    }

    internal async Task TurnScriptsOff()
    {
        await Page.CloseAsync();
        Page = await site.NewPage(hasScripts: false);
    }

    internal async Task Open(string path) => Assert.True((await Page.GotoAsync(site.Service.Process.Url + path))!.Ok, path);

    /// <summary>A run that has succeeded on one made-up model.</summary>
    internal async Task<JsonElement> Fitted(string model, double sensitivityK, string moreFields = "")
    {
        string set = await Api.Upload(MadeUpModel.File(model, sensitivityK));
        return await Api.Succeeded(await Api.Submit($""" {ApiClient.Quick}, "data": ["{set}"], {moreFields} """));
    }

    internal async Task MakeCurrent(JsonElement run)
    {
        if ((await Api.Get("/api/calibrations/current")).Number("runId") != run.Number("id"))
        {
            string decision = """{"action": "make-current", "reason": "For a test"}""";
            (await Api.Post($"/api/calibrations/{run.At("calibrations.0.id")}/decisions", decision))
                .Expect(System.Net.HttpStatusCode.OK);
        }
    }

    /// <summary>Types into a search box and takes the first thing found, by keyboard.</summary>
    internal async Task Pick(string field, string words)
    {
        await Page.Locator($"#field-{field}").FillAsync(words);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator($"#field-{field}")).ToHaveValueAsync("");
    }

    /// <summary>The specification of the run that the page has just started, which is then cancelled.</summary>
    internal async Task<JsonElement> Started()
    {
        await Page.Locator("#run, [role=alert]").WaitForAsync();
        Assert.Empty(await Page.GetByRole(AriaRole.Alert).AllInnerTextsAsync());
        string path = $"/api{new Uri(Page.Url).AbsolutePath}";
        await Api.Post($"{path}/cancel");
        return (await Api.Get(path)).At("specification");
    }
}
