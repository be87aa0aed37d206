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

    public Task<IPage> NewPage(int width = 1280, int height = 800) => chromium.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = height } });

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }
}
