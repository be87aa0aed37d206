using System.Text;
using System.Text.RegularExpressions;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Calibration.Report;

namespace Calibrate.Worker.Tests.Reports;

public partial class LargeReportTests
{
    private const int Copies = 80;

    [Fact]
    public void The_report_of_160_models_is_under_5_MB_names_each_and_opens_as_briefly_as_any()
    {
        string[] files = Directory.GetFiles(SharedData.PathOf("cmip5/anomalies"), "*.csv");
        var context = RunContext.Load(new()
        {
            Data = [.. files.Where(file => Path.GetFileName(file).Split('_')[0] is "CCSM4" or "HadGEM2-ES")],
            Uncertainty = new() { Enabled = false },
        });
        var two = (CalibrationRunResult)RunKinds.Run(context).Result;
        string[] members = [.. two.Calibrations.Where(one => one.Role == CalibrationRole.Member).Select(one => one.Name)];
        T[] Copied<T>(IEnumerable<T> all, Func<T, string> nameOf, Func<T, string, T> renamed) =>
        [
            .. all.SelectMany(one => members.Contains(nameOf(one))
                ? Enumerable.Range(1, Copies).Select(copy => renamed(one, $"{nameOf(one)}-{copy}"))
                : [one]),
        ];
        CalibrationRunResult many = two with
        {
            Calibrations = Copied(two.Calibrations, one => one.Name,
                (one, name) => one with { Name = name, Warnings = [$"Beware {name}."] }),
            DataChecks = Copied(two.DataChecks, run => run.Model, (run, name) => run with { Model = name }),
            AgainstObservations = two.AgainstObservations with
            {
                Calibrations = Copied(
                    two.AgainstObservations.Calibrations, one => one.Name, (one, name) => one with { Name = name }),
            },
        };

        string html = HtmlReport.Render(CalibrationReport.Of(many, context));

        Assert.Equal(160, many.Calibrations.Count(one => one.Role == CalibrationRole.Member));
        Assert.InRange(Encoding.UTF8.GetByteCount(html), 0, 5_000_000);
        Assert.Matches(@"<g class=""member""><title>year: 150\nCCSM4-80: \d", html);
        Assert.Contains("Beware HadGEM2-ES-80.", html);
        string opening =
            html[html.IndexOf("<h1>", StringComparison.Ordinal)..html.IndexOf("<section>", StringComparison.Ordinal)];
        Assert.Contains("has all 160 in full", opening);
        Assert.InRange(Markup().Replace(opening, " ")
            .Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Length, 200, 800);
        Assert.Empty(Links().Matches(html).Select(link => link.Groups[1].Value).Except(
            Ids().Matches(html).Select(id => id.Groups[1].Value)));
    }

    [GeneratedRegex("<svg.*?</svg>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex("href=\"#([^\"]*)")]
    private static partial Regex Links();

    [GeneratedRegex(" id=\"([^\"]*)")]
    private static partial Regex Ids();
}
