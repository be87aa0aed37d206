using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Tests.Policy;

internal static class Cases
{
    public static PolicyCase Of(string climate, string economy, PolicyRule policy, params (string, double)[] set)
    {
        Overrides overrides = new(set.ToDictionary());
        var question = PolicyCase.Of(Presets.Get(climate).With(overrides), EconomyCatalogue.All.Get(economy, "economy"), policy, overrides);
        overrides.RequireAllTaken();
        return question;
    }

    public static PolicyResult Solved(this PolicyCase question)
    {
        PolicyResult result = PolicySolver.Solve(question);
        Assert.True(result.Converged, result.Failure);
        return result;
    }

    /// <summary>Compares a path with a column of a reference file, in every period up to a year.</summary>
    public static void Follows(
        this PolicyResult result, Func<PolicyPaths, double[]> path, string file, string column, int lastYear, double absolute = 0, double relative = 0)
    {
        (double Year, double Value)[] expected = [.. SharedData.Column(file, "year").Zip(SharedData.Column(file, column)).Where(row => row.First <= lastYear)];
        Assert.Equal(expected.Select(row => row.Year), result.Paths.Year.Take(expected.Length));
        Assert.All(expected.Zip(path(result.Paths)), pair =>
            Near.Absolute(pair.First.Value, pair.Second, absolute + relative * Math.Abs(pair.First.Value), $"{column} in {pair.First.Year}"));
    }
}
