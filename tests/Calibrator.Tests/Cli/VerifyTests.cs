using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Cli;

public class VerifyTests
{
    [Fact]
    public async Task Every_figure_reproduces_or_has_a_cause_and_the_docs_say_the_same()
    {
        using ScratchFolder folder = new();
        JsonElement[] figures =
            (await CommandResult.JsonOf("verify", "--brief", "--markdown", folder.PathOf("table.md"))).Items("figures");
        Assert.All(figures, figure => Assert.Equal(figure.Text("verdict") == "reproduced", figure.Text("note") is null));
        Assert.Contains(figures, figure => figure.Text("verdict") == "not-reproduced");

        // The last digit of our own value may differ between processors.
        static IEnumerable<string> WithoutOurs(string path) =>
            File.ReadLines(path).Select(line => string.Join('|', line.Split('|').Where((_, column) => column != 3)));
        Assert.Equal(WithoutOurs(folder.PathOf("table.md")), WithoutOurs(Path.Combine(SharedData.RepositoryRoot, "docs", "verification.md")));
    }
}
