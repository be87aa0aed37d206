namespace Calibrate.Engine.Climate;

/// <summary>The generation of climate models that a run belongs to, oldest first.</summary>
internal enum CmipEra
{
    Cmip5,
    Cmip6,

    /// <summary>All that a member label such as r1i1p1f1 says.</summary>
    Cmip6OrLater,
    Cmip7,
}
