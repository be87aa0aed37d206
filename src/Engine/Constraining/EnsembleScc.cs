using System.Text.Json.Serialization;

namespace Calibrate.Engine.Constraining;

/// <param name="Member">Its number, from 1.</param>
/// <param name="Scc">NaN if its policy has no solution.</param>
internal sealed record MemberScc(int Member, double Scc);

/// <summary>The SCC across an ensemble, in USD/tCO2.</summary>
/// <param name="Solved">How many members had their policy solved.</param>
/// <param name="Failed">Of those, the ones without a solution, which every statistic leaves out.</param>
internal sealed record EnsembleScc(double Mean, double P5, double P50, double P95, int Solved, int Failed)
{
    [JsonIgnore]
    public IReadOnlyList<MemberScc> ByMember { get; init; } = [];

    public static EnsembleScc Of(MemberScc[] members, int solved)
    {
        double[] found = [.. members.Select(one => one.Scc).Where(double.IsFinite)];
        var spread = Spread.Of(found);
        double mean = found.DefaultIfEmpty(double.NaN).Average();
        return new(mean, spread.P5, spread.P50, spread.P95, solved, members.Length - found.Length) { ByMember = members };
    }

    public double ShareBelow(double scc) => (double)ByMember.Count(one => one.Scc < scc) / (ByMember.Count - Failed);

    public EnsembleScc WithMoneyTimes(double factor) =>
        Of([.. ByMember.Select(one => one with { Scc = factor * one.Scc })], Solved);

    public string[] Warnings() => Failed == 0
        ? []
        : [$"{Failed} of {Solved} members have no SCC, as the economy collapses or a limit is out of reach. "
            + "They are probably the warmest, and the mean and percentiles leave them out."];
}
