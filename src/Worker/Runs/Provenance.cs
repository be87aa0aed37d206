using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs;

/// <summary>What it takes to repeat a run.</summary>
/// <param name="Inputs">The data, any calibration files, then the built-in tables.</param>
internal sealed record Provenance(string ProgramVersion, RunSpecification Specification, IReadOnlyList<SourceFile> Inputs)
{
    /// <summary>Each line of a corrections file that was applied.</summary>
    public IReadOnlyList<string> Corrections { get; init; } = [];

    public static Provenance Of(RunContext context) =>
        new(
            Worker.ProgramVersion.Current, context.Specification,
            [.. context.Data.Files, .. context.Files.Sources, .. BuiltIn.Tables.Select(BuiltInFile)])
        {
            Corrections = context.Data.Corrections,
        };

    public static SourceFile BuiltInFile(string table)
    {
        using Stream content = BuiltIn.Open(table);
        return SourceFile.Of($"built-in: {table}", content);
    }
}
