using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Simplification;

/// <summary>Every simplification of one climate. If the path to fit them to did not converge, there are none.</summary>
internal sealed record SimplificationResult : RunResult
{
    public required string Climate { get; init; }

    public bool Converged => Failure is null;

    public string? Failure { get; init; }

    public required string Economy { get; init; }

    public required PolicyRule Policy { get; init; }

    public required double PeriodYears { get; init; }

    /// <summary>The year of emission of every SCC here, which are in dollars of <see cref="PriceYear"/>.</summary>
    public required int SccYear { get; init; }

    public required int PriceYear { get; init; }

    public double? FullScc { get; init; }

    public IReadOnlyList<SimplifiedEquation> Equations { get; init; } = [];

    /// <summary>temperature-b and carbon-d together.</summary>
    public Repricing? SDice { get; init; }

    public IReadOnlyList<ExactReduction> ExactReductions { get; init; } = [];

    /// <summary>The full model first.</summary>
    public IReadOnlyList<SimplifiedModel> Variants { get; init; } = [];

    public IReadOnlyList<SimplifiedModel> Models { get; init; } = [];

    /// <summary>The model whose SCC stays closest to the full one's.</summary>
    public string? BestForScc => Models.Where(model => model.SccError is not null).MinBy(model => model.SccError)?.Name;

    public string? BestForWarming => Models.Where(model => model.WarmingError is not null).MinBy(model => model.WarmingError)?.Name;

    /// <summary>Each simplified climate, as a calibration file.</summary>
    public IReadOnlyList<CalibrationFile> Calibrations { get; init; } = [];

    public IReadOnlyList<string> Omitted { get; init; } = [];

    public required IReadOnlyList<string> Warnings { get; init; }

    public required Provenance Provenance { get; init; }

    public SimplificationResult In(Dollars dollars)
    {
        SimplifiedModel Converted(SimplifiedModel model) => model with
        {
            Policies =
            [
                .. model.Policies.Select(
                    one => one with { Scc = dollars.Factor * one.Scc, Paths = one.Paths.WithMoneyTimes(dollars.Factor) }),
            ],
        };

        return this with
        {
            PriceYear = dollars.Year,
            FullScc = dollars.Factor * FullScc,
            Equations = [.. Equations.Select(one => one.WithMoneyTimes(dollars.Factor))],
            SDice = SDice?.WithMoneyTimes(dollars.Factor),
            Variants = [.. Variants.Select(Converted)],
            Models = [.. Models.Select(Converted)],
        };
    }
}
