namespace Calibrate.Engine.SocialCost;

/// <summary>What each trial gave. Every array holds one number for each trial, in their order.</summary>
internal sealed class TrialOutcomes
{
    public TrialOutcomes(SocialCostCase question, int trials)
    {
        foreach (int year in question.Years)
        {
            foreach (double rate in question.RatesPerYear)
            {
                Weights[(year, rate)] = new double[trials];
                foreach (Gas gas in question.Gases)
                {
                    UsdPerTonne[(gas, year, rate)] = new double[trials];
                }
            }
        }

        (CancelledGtC, LargestDamageShare) = (new double[trials], new double[trials]);
    }

    public Dictionary<(Gas Gas, int Year, double Rate), double[]> UsdPerTonne { get; } = [];

    /// <summary>Discounted marginal utility in the year of emission.</summary>
    public Dictionary<(int Year, double Rate), double[]> Weights { get; } = [];

    public double[] CancelledGtC { get; }

    public double[] LargestDamageShare { get; }
}
