using System.Reflection;
using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Worker.Reports.Rendering;

namespace Calibrate.Calibrator.Dashboard;

internal static class DashboardSetup
{
    private static readonly Assembly Program = typeof(DashboardSetup).Assembly;

    public static void AddDashboard(this IServiceCollection services)
    {
        services.AddRazorPages(pages => pages.RootDirectory = "/Dashboard/Pages");
        services.Configure<RouteOptions>(routes => routes.LowercaseUrls = true);
        services.AddSingleton<StoredChoices>().AddSingleton<RunPrices>()
            .AddSingleton<RunRows>().AddSingleton<DataOverviews>();
    }

    /// <summary>Pages and assets are inside the program, so it needs no folder of its own.</summary>
    public static void MapDashboard(this WebApplication app)
    {
        app.MapRazorPages();
        FormEndpoints.Map(app);
        MapAsset(app, "dashboard.css", "text/css", HtmlReport.StyleSheet + TextOf("dashboard.css") + TextOf("forms.css"));
        foreach (string script in Program.GetManifestResourceNames().Where(name => Path.GetExtension(name) == ".js"))
        {
            MapAsset(app, script, "text/javascript", TextOf(script));
        }
    }

    private static string TextOf(string name)
    {
        using StreamReader reader = new(Program.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static void MapAsset(WebApplication app, string name, string type, string text) =>
        app.MapGet($"/assets/{name}", () => Results.Text(text, $"{type}; charset=utf-8")).ExcludeFromDescription();
}
