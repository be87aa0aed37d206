using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Calibrate.Calibrator.Tests.Service.Dashboard;

[CollectionDefinition(nameof(Site))]
public sealed class TestsOfPages : ICollectionFixture<Site>;

/// <summary>One service and one browser for all the tests of pages. Each test leaves the others' things alone.</summary>
public sealed class Site : IAsyncLifetime
{
    private Browser? browser;

    internal SharedService Service { get; } = new();

    public ValueTask InitializeAsync() => Service.InitializeAsync();

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        await Service.DisposeAsync();
    }

    internal async Task<IPage> NewPage(bool hasScripts = true)
    {
        IPage page = await (browser ??= await Browser.Open()).NewPage(hasScripts);
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        SetDefaultExpectTimeout((float)Wait.Patience.TotalMilliseconds);
        return page;
    }
}
