namespace Calibrate.Benchmarks;

/// <summary>The checkout's program, compiled ahead of time as the installed tool is. Its first use builds it.</summary>
internal static class CompiledTool
{
    private static readonly string Artifacts = Path.Combine(AppContext.BaseDirectory, "tool");
    private static readonly string Folder = Path.Combine(Artifacts, "program");

    private static readonly Lazy<Task> Built = new(() => ProcessCost.Of(
        "dotnet", "publish", "src/Calibrator", "--use-current-runtime", "--no-self-contained", "-p:PublishReadyToRun=true",
        "--artifacts-path", Artifacts, "--output", Folder, "--disable-build-servers"));

    public static async Task<ProcessCost> Run(params string[] arguments)
    {
        await Built.Value;
        return await ProcessCost.Of("dotnet", [Path.Combine(Folder, "calibrate.dll"), .. arguments]);
    }
}
