namespace Calibrate.Engine.Benchmarks.Testing;

/// <summary>From best to worst.</summary>
internal enum Verdict
{
    Pass,
    Marginal,
    Fail,
}

/// <summary>One value judged against a range.</summary>
/// <param name="Margin">How far outside the range is still marginal.</param>
internal sealed record Judgement(string Quantity, double Value, double Minimum, double Maximum, double Margin, string Unit)
{
    /// <summary>How far the value lies outside the range; negative inside it.</summary>
    public double Excess => Math.Max(Minimum - Value, Value - Maximum);

    // Written so that a value which is not a number fails.
    public Verdict Verdict => Excess <= 0 ? Verdict.Pass : Excess <= Margin ? Verdict.Marginal : Verdict.Fail;

    public static Judgement WorstOf(IEnumerable<Judgement> judgements) => judgements.MaxBy(judgement => (judgement.Verdict, judgement.Excess))!;

    public string Describe()
    {
        string unit = Unit.Length > 0 ? $" {Unit}" : "";
        string format = Unit switch { "" => "F3", "%" => "F1", _ => "F2" };
        string place = Verdict == Verdict.Pass ? "inside" : $"{Excess.ToString(format)}{unit} {(Value < Minimum ? "below" : "above")}";
        return $"{Quantity} is {Value.ToString(format)}{unit}, {place} the range {Minimum.ToString(format)} to {Maximum.ToString(format)}{unit}.";
    }
}

/// <summary>A test takes the verdict of its worst judgement.</summary>
/// <param name="Curves">What the climate did, by the names in <see cref="TestCurves"/>.</param>
internal sealed record TestResult(string Name, IReadOnlyList<Judgement> Judgements, IReadOnlyDictionary<string, YearSeries> Curves)
{
    public Verdict Verdict => Judgement.WorstOf(Judgements).Verdict;

    public string Reason => Judgement.WorstOf(Judgements).Describe();
}

internal static class TestCurves
{
    public const string Warming = "warming";
    public const string AirborneFraction = "airborneFraction";

    public static string WarmingByConcentrations(string scenario) => $"{scenario}.warmingByConcentrations";

    public static string WarmingByEmissions(string scenario) => $"{scenario}.warmingByEmissions";

    public static string Concentration(string scenario) => $"{scenario}.concentration";
}

/// <summary>A climate is accepted when no test fails, and its fits converged and describe their data.</summary>
/// <param name="Reasons">Why it is rejected; empty if it is not.</param>
internal sealed record Acceptance(IReadOnlyList<TestResult> Tests, IReadOnlyList<string> Reasons)
{
    /// <summary>The name of the <see cref="BenchmarkSet"/>.</summary>
    public string Against { get; init; } = "";

    public bool Accepted => Reasons.Count == 0;
}
