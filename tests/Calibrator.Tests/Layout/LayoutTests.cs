using System.Text.RegularExpressions;
using Calibrate.Worker.Runs;

namespace Calibrate.Calibrator.Tests.Layout;

/// <summary>Holds src to the rules of docs/architecture.md.</summary>
public sealed partial class LayoutTests
{
    private static readonly SourceTree Source = SourceTree.Read(Path.Combine(SharedData.RepositoryRoot, "src"));
    private static readonly Use[] Uses = Source.Uses();

    [Fact]
    public void No_folders_form_a_circle() => Assert.Empty(Source.InCircles());

    [Theory]
    [InlineData("using Calibrate.P.A;")]
    [InlineData("using static Calibrate.P.A.First;")]
    [InlineData("const int Copy = A.First.Constant;")]
    [InlineData("@Calibrate.P.A.First.Name")]
    public void A_circle_is_found_however_it_is_closed(string closing)
    {
        Dictionary<string, string> files = new()
        {
            ["P/A/First.cs"] = "using Calibrate.P.B.Inner;\ninternal static class First",
            ["P/B/Inner/Second.cs"] = "using Calibrate.P.C;",
            ["P/C/Third.cs"] = "",
        };
        Assert.Empty(new SourceTree(files).InCircles());

        files["P/C/Third.cs"] = closing;
        Assert.Equal(["P/A", "P/B", "P/C"], new SourceTree(files).InCircles());
    }

    [Fact]
    public void Each_folder_uses_only_those_before_it_in_the_manual()
    {
        string manual = File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "docs", "architecture.md"));
        List<string> order =
        [
            .. from line in OrderLine().Matches(manual)
               from folder in line.Groups["folder"].Captures
               select $"{line.Groups["project"]}/{folder}",
        ];
        int Rank(string path) => order.FindIndex(folder => SourceTree.IsWithin(path, folder));

        IEnumerable<string> folders = Source.Files.Keys.Select(path => path.Split('/')).Where(parts => parts.Length > 2)
            .Select(parts => $"{parts[0]}/{parts[1]}").Distinct();
        Assert.Equal(folders.Order(), order.Order());

        // The loose files of a project come before its folders.
        Assert.DoesNotContain(Uses, use => use.File != "Calibrator/Program.cs"
            && use.From.Split('/')[0] == use.Folder.Split('/')[0] && Rank(use.Folder) > Rank(use.From));
    }

    [Fact]
    public void What_the_kinds_of_run_share_names_a_kind_only_in_the_two_lists()
    {
        string[] kinds =
            [.. RunKinds.All.Entries.Select(kind => kind.GetType().Namespace!["Calibrate.".Length..].Replace('.', '/'))];
        bool IsOfAKind(string folder) => kinds.Any(kind => SourceTree.IsWithin(folder, kind));

        Assert.Equal(kinds, kinds.Distinct());
        Assert.Equal(
            ["Worker/Runs/RunKinds.cs", "Worker/Runs/RunSpecification.cs"],
            Uses.Where(use => SourceTree.IsWithin(use.From, "Worker/Runs") && !IsOfAKind(use.From) && IsOfAKind(use.Folder))
                .Select(use => use.File).Distinct().Order());
    }

    [Fact]
    public void Namespaces_follow_folders() => Assert.DoesNotContain(Source.Files, file =>
        file.Key.EndsWith(".cs", StringComparison.Ordinal) && file.Key != "Calibrator/Program.cs"
        && !file.Value.Contains(
            $"namespace Calibrate.{SourceTree.FolderOf(file.Key).Replace('/', '.')};", StringComparison.Ordinal));

    [Fact]
    public void Only_the_engine_has_a_public_surface() => Assert.Empty(typeof(RunKinds).Assembly.GetExportedTypes());

    [GeneratedRegex(@"^    src/(?<project>\w+)/(?: +(?<folder>\w+))+", RegexOptions.Multiline)]
    private static partial Regex OrderLine();
}
