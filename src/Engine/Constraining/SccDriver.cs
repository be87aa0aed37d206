using Calibrate.Engine.Benchmarks;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Constraining;

/// <summary>How much of the SCC's variance would go if one quantity were known: Var E[SCC | X] / Var SCC.</summary>
internal sealed record SccDriver(string Name, double Share)
{
    private const int Bins = 20;

    /// <summary>Largest first. The quantities are correlated, so their shares overlap.</summary>
    /// <param name="scc">Of every member.</param>
    public static SccDriver[] Of(ConstrainedEnsemble ensemble, double[] scc, CancellationToken cancellation)
    {
        (string Name, double[] Values)[] quantities =
        [
            ("Equilibrium sensitivity", ensemble.EcsK()),
            ("Transient response", ensemble.TcrK(cancellation)),
            ("Aerosol–cloud forcing", ensemble.ScalesOf(ForcingAgent.AerosolCloud)),
            ("Aerosol–radiation forcing", ensemble.ScalesOf(ForcingAgent.AerosolRadiation)),
            ("Forcing of CO2", ensemble.Column("F4x")),
            ("Heat capacity of the deep ocean", ensemble.Column("C0")),
            ("Efficacy of deep-ocean heat uptake", ensemble.Column("efficacy")),
            ("Sinks weakened by uptake, rC", ensemble.Column("rC")),
            ("Sinks weakened by warming, rT", ensemble.Column("rT")),
        ];
        return
        [
            .. quantities.Select(one => new SccDriver(one.Name, Explained(one.Values, scc)))
                .OrderByDescending(one => one.Share),
        ];
    }

    /// <summary>
    /// One less the variance within equal bins of X over the whole variance, both unbiased, so that noise scores
    /// nothing.
    /// </summary>
    public static double Explained(double[] x, double[] y)
    {
        double[] ordered =
            [.. x.Zip(y).Where(one => double.IsFinite(one.Second)).OrderBy(one => one.First).Select(one => one.Second)];
        double within =
            ordered.Chunk(Math.Max(2, ordered.Length / Bins)).Where(bin => bin.Length > 1).Average(bin => bin.Variance());
        return Math.Max(0, 1 - within / ordered.Variance());
    }
}
