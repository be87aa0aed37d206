using System.Net;
using Calibrate.Calibrator.Access;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Engine;
using Microsoft.Playwright;

namespace Calibrate.Calibrator.Tests.Service;

public class AccessTests
{
    private const string Key = "a key made up for this test";

    // These check the settings alone, so that a fault could not open a port.
    [Theory]
    [InlineData("http://0.0.0.0:5080", "")]
    [InlineData("http://*:5080", "")]
    [InlineData("http://[::]:5080", "")]
    [InlineData("http://127.0.0.1:5080;http://calibrate.invalid:5080", "")]
    [InlineData("http://127.0.0.1:5080", "proxy.invalid")]
    public void Off_loopback_a_key_is_needed(string urls, string allowedHosts)
    {
        ServiceSettings settings = new() { Urls = urls, AllowedHosts = allowedHosts };
        Assert.Equal("accessKey", Assert.Throws<InputException>(settings.CheckedUrls).Field);
        Assert.NotEmpty((settings with { AccessKey = Key }).CheckedUrls());
    }

    [Theory]
    [InlineData("http://localhost:5080")]
    [InlineData("http://[::1]:5080")]
    public void On_loopback_none_is(string urls) => Assert.Equal([urls], new ServiceSettings { Urls = urls }.CheckedUrls());

    [Theory]
    [InlineData("accessKey", "short", "accessKey")]
    [InlineData("workers", "many", "settings")]
    [InlineData("workers", "-1", "workers")]
    [InlineData("limits:queuedRun", "5", "settings")]
    [InlineData("limits:queuedRuns", "0", "limits")]
    [InlineData("webhook", "hooks.invalid", "webhook")]
    public void A_bad_setting_is_refused(string name, string value, string field) =>
        Assert.Equal(field, Assert.Throws<InputException>(() => ServiceSettings.Load(new() { [name] = value }, hasHome: false)).Field);

    [Fact]
    public async Task With_a_key_the_pages_the_API_and_the_queue_all_need_it()
    {
        using ScratchFolder home = new();
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, $"AccessKey={Key}");
        using ApiClient api = new(service);
        async Task<HttpStatusCode> With(string key, string path) =>
            (await api.Send(HttpMethod.Get, path, adjust: request => request.Headers.Authorization = new("Bearer", key))).Status;

        foreach (string path in new[] { "/", "/runs/new", "/hangfire", "/hangfire/servers", "/api/runs", "/api/openapi.json" })
        {
            Assert.Equal(path.StartsWith("/api", StringComparison.Ordinal) ? HttpStatusCode.Unauthorized : HttpStatusCode.Redirect, (await api.Fetch(path)).Status);
            Assert.Equal((HttpStatusCode.Unauthorized, HttpStatusCode.OK), (await With("another key", path), await With(Key, path)));
        }

        Assert.Equal(HttpStatusCode.Unauthorized, (await api.Post("/api/runs", "{}")).Status);
        Assert.Equal(HttpStatusCode.OK, (await api.Fetch("/health")).Status);

        Assert.Equal((HttpStatusCode.Unauthorized, HttpStatusCode.OK),
            ((await api.Fetch("/metrics")).Status, await With(Key, "/metrics")));

        // Behind two proxies the scheme is a list, and the browser keeps its own if the redirect names none.
        api.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https, https");
        using HttpResponseMessage challenge = await api.Http.GetAsync("/runs");
        Assert.Equal("/sign-in?ReturnUrl=%2Fruns", challenge.Headers.Location!.OriginalString);

        await using Browser browser = await Browser.Open();
        IPage page = await browser.NewPage();
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        await page.GotoAsync($"{service.Url}/schedules");
        foreach ((string typed, string shown) in new[] { ("another key", "That is not the access key."), (Key, "Add a schedule") })
        {
            await page.GetByLabel("Access key").FillAsync(typed);
            await page.Keyboard.PressAsync("Enter");
            await page.GetByText(shown).WaitForAsync();
        }

        await page.GetByText("Sign out").ClickAsync();
        await page.GetByLabel("Access key").WaitForAsync();
    }
}
