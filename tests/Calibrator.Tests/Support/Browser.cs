using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Calibrate.Calibrator.Tests.Support;

/// <summary>The system's Chromium, from CALIBRATE_CHROMIUM or the PATH. A test that asks for it is skipped where there is none.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium) : IAsyncDisposable
{
    public static async Task<Browser> Open()
    {
        string[] names = ["chromium", "chromium-browser"];
        string? path = Environment.GetEnvironmentVariable("CALIBRATE_CHROMIUM")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, "Needs Chromium on the PATH, or CALIBRATE_CHROMIUM.");

        IPlaywright playwright = await Playwright.CreateAsync();
        return new Browser(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--disable-gpu", "--disable-quic"] }));
    }

    public Task<IPage> NewPage(bool hasScripts = true) =>
        chromium.NewPageAsync(
            new() { ViewportSize = new() { Width = 1280, Height = 800 }, JavaScriptEnabled = hasScripts });

    /// <summary>Each of axe's rules that the page breaks, its best practices included, with a place that does.</summary>
    public static async Task<string[]> Barriers(IPage page) =>
    [
        .. (await page.RunAxe(new() { ResultTypes = [ResultType.Violations] })).Violations
            .Select(rule => $"{page.Url}: {rule.Id}, {rule.Nodes.Length} times, as in {rule.Nodes[0].Html}"),
    ];

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }
}
