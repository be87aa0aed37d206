namespace Calibrate.Engine.Analysis.Physics;

/// <summary>Where the forecasts of DICE-2010, FUND and PAGE begin. Any other climate begins in its initial state.</summary>
internal enum ForecastStarts
{
    /// <summary>The starts that recover the paper's tables, which does not state its own.</summary>
    Paper,

    /// <summary>Each model's own first value.</summary>
    Own,
}

/// <summary>The defaults are those of Calel and Stainforth (2017).</summary>
internal sealed record ComparisonSettings
{
    [Setting("Where DICE-2010 and PAGE start: the values that recover the paper's tables, or their own first values")]
    public ForecastStarts Starts { get; init; } = ForecastStarts.Paper;

    [Setting("The climate whose physics the others take in the summary", Unset = "fund, or else the first")]
    public string? Source { get; init; }

    [Setting("Discount rates of damages", Unit = "1/yr", Minimum = 0, Maximum = 0.2, IsRate = true)]
    public IReadOnlyList<double> DiscountRates { get; init; } = [0.02, 0.03, 0.05];

    [Setting("World output in 2015", Unit = "trillion USD", Minimum = 1, Maximum = 1000)]
    public double Output { get; init; } = 80;

    [Setting("Growth of output before damages", Unit = "1/yr", Minimum = -0.02, Maximum = 0.06, IsRate = true)]
    public double Growth { get; init; } = 0.02;

    [Setting("Thresholds of warming above the baseline", Unit = "K", Minimum = 0, Maximum = 20)]
    public IReadOnlyList<double> Thresholds { get; init; } = [1, 2, 3, 4, 5, 6];

    [Setting("Warming that thresholds count from; the default stands for 1980-99, and 0 is pre-industrial", Unit = "K", Minimum = 0, Maximum = 3)]
    public double Baseline { get; init; } = 0.535;

    [Setting("Draws from FUND's and PAGE's parameter distributions", Minimum = 1000, Maximum = 2_000_000)]
    public int Draws { get; init; } = 200_000;

    [Setting("Seed of the draws", Minimum = 0)]
    public int Seed { get; init; } = 1;
}
