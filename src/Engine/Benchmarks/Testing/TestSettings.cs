using Calibrate.Engine.Climate;

namespace Calibrate.Engine.Benchmarks.Testing;

/// <summary>The thresholds of the four tests, and the ensemble that they refer to.</summary>
internal sealed record TestSettings
{
    [Setting("Reference ensemble: the fit's own generation, CMIP5 or CMIP6 for every climate, or the models "
        + "supplied as data")]
    public ReferenceEnsemble Ensemble { get; init; } = ReferenceEnsemble.Own;

    [Setting("A warming this far outside the ensemble's range is still marginal", Unit = "K", Minimum = 0, Maximum = 10)]
    public double WarmingMargin { get; init; } = 0.3;

    [Setting("Share of the nearer bound that is marginal, where that is more than the warming margin", Minimum = 0, Maximum = 1)]
    public double WarmingMarginShare { get; init; } = 0.2;

    [Setting("An airborne fraction this far outside the Joos models' range is still marginal", Minimum = 0, Maximum = 1)]
    public double PulseMargin { get; init; } = 0.05;

    [Setting("Largest relative error in concentration that passes", Minimum = 0, Maximum = 1)]
    public double ConcentrationPass { get; init; } = 0.1;

    [Setting("Largest relative error in concentration that is marginal", Minimum = 0, Maximum = 1)]
    public double ConcentrationMarginal { get; init; } = 0.2;

    /// <summary>CMIP7 has too few models yet to give a range, so CMIP6 stands for it.</summary>
    public bool UsesCmip6(CmipEra? era) =>
        Ensemble == ReferenceEnsemble.Cmip6 || (Ensemble == ReferenceEnsemble.Own && era >= CmipEra.Cmip6);

    public void Validate()
    {
        if (ConcentrationMarginal < ConcentrationPass)
        {
            throw new InputException("tests.concentrationMarginal", $"{ConcentrationMarginal} is too small. Allowed: concentrationPass ({ConcentrationPass}) to 1.");
        }
    }
}

internal enum ReferenceEnsemble
{
    Own,
    Cmip5,
    Cmip6,
    Data,
}
