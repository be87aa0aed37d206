using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Constraining;

/// <summary>One quantity of every member in each year from 1750.</summary>
internal sealed class MemberPaths(double[][] byMember)
{
    public double[] MeanOver(YearWindow window) =>
        [.. byMember.Select(path => path[Drivers.IndexOf(window.First)..Drivers.IndexOf(window.Last + 1)].Average())];

    public Spread SpreadOver(YearWindow window) => Spread.Of(MeanOver(window));

    public Spread In(int year) => Spread.Of(byMember.Select(path => path[Drivers.IndexOf(year)]));

    /// <summary>Each member's change from its own mean of those years.</summary>
    public MemberPaths From(YearWindow window) =>
        new([.. byMember.Zip(MeanOver(window), (path, zero) => Array.ConvertAll(path, value => value - zero))]);

    public Band BandOver(int firstYear, int lastYear, int stepYears = 1)
    {
        int[] years = [.. Enumerable.Sequence(firstYear, lastYear, stepYears).Append(lastYear).Distinct()];
        Spread[] spreads = [.. years.Select(In)];
        return new(
            years, [.. spreads.Select(one => one.P5)], [.. spreads.Select(one => one.P50)],
            [.. spreads.Select(one => one.P95)]);
    }
}

/// <summary>The members' percentiles, year by year.</summary>
internal sealed record Band(int[] Years, double[] P5, double[] P50, double[] P95)
{
    public YearSeries Median() => new(Years, P50);
}
