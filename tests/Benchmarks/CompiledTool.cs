namespace Calibrate.Benchmarks;

/// <summary>The checkout's program, compiled ahead of time as the installed tool is. Its first use builds it.</summary>
internal static class CompiledTool
{
    private static readonly Lazy<Task<string>> Built = new(() => Publish(".", Path.Combine(AppContext.BaseDirectory, "tool")));

    public static async Task<ProcessCost> Run(params string[] arguments) =>
        await ProcessCost.Of("dotnet", [await Built.Value, .. arguments]);

    /// <returns>The path of the program.</returns>
    public static async Task<string> Publish(string checkout, string artifacts)
    {
        string folder = Path.Combine(artifacts, "program");
        await ProcessCost.Of(
            "dotnet", "publish", Path.Combine(checkout, "src/Calibrator"), "--use-current-runtime", "--no-self-contained",
            "-p:PublishReadyToRun=true", "--artifacts-path", artifacts, "--output", folder, "--disable-build-servers");
        return Path.Combine(folder, "calibrate.dll");
    }
}
