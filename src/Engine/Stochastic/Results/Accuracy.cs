namespace Calibrate.Engine.Stochastic.Results;

/// <summary>How far to trust a solution.</summary>
/// <param name="DirectError">Without shocks, the largest error of either SCC against the direct solution in the first 100 years, in %.</param>
/// <param name="OutsideShare">The share of simulated states that lie outside the box.</param>
/// <param name="Finer">Null where it was skipped or did not converge.</param>
internal sealed record Accuracy(double DirectError, Residuals OnPaths, Residuals InBox, double OutsideShare, FinerGrid? Finer)
{
    public const double DoubtfulPercent = 1;

    private const double DoubtfulShareOfPremium = 0.2;

    public IEnumerable<string> Doubts(double riskPremium)
    {
        const string MoreNodes = "Raise carbonNodes, timeNodes and temperatureNodes.";
        if (Math.Abs(DirectError) > DoubtfulPercent)
        {
            yield return $"Without shocks this grid misses the direct solution's SCC by up to {Math.Abs(DirectError):F1} %. {MoreNodes}";
        }

        if (Math.Abs(Finer?.SccChange ?? 0) > DoubtfulPercent)
        {
            yield return $"A finer grid moves today's SCC by {Finer!.SccChange:F1} %. {MoreNodes}";
        }

        if (Math.Abs((Finer?.RiskPremium ?? riskPremium) - riskPremium) > DoubtfulShareOfPremium * Math.Abs(riskPremium))
        {
            yield return "The risk premium is not settled: a finer grid moves it by more than "
                + $"{100 * DoubtfulShareOfPremium} %. {MoreNodes}";
        }

        if (!(100 * OnPaths.EulerMax <= DoubtfulPercent))
        {
            yield return $"Along the paths the Euler equation is missed by up to {100 * OnPaths.EulerMax:F1} % of consumption. {MoreNodes}";
        }

        if (100 * OutsideShare > DoubtfulPercent)
        {
            yield return $"{100 * OutsideShare:F1} % of the simulated states leave the box, where values are extrapolated. "
                + "Widen capitalRange, carbonRange or temperatureRange.";
        }
    }
}

/// <param name="Nodes">In capital, carbon, time and warming.</param>
/// <param name="Scc">Today's, USD/tCO2.</param>
/// <param name="SccChange">From the grid that was asked for, in %.</param>
internal sealed record FinerGrid(int[] Nodes, double Scc, double SccChange, double RiskPremium);
