namespace Calibrate.Engine.Benchmarks.Screening;

internal enum CheckName
{
    WarmingSign,
    FluxSign,
    InitialFlux,
    FluxFalls,
    Start,
    StartsSmall,
    NoLeap,
    Join,
    SteadyControl,

    /// <summary>Whatever the readers found that leaves the values in doubt.</summary>
    Reading,
    Misfit,
    Forcing,
    Feedback,
}

/// <summary>One answer to "are the data what they claim?" or to "does the fit describe them?".</summary>
/// <param name="Finding">What was measured and, if it fails, the likely cause.</param>
internal sealed record Check(CheckName Name, bool Passed, string Finding)
{
    /// <param name="cause">Added to the measurement if the check fails.</param>
    public static Check Of(CheckName name, bool passed, string measured, string cause) =>
        new(name, passed, passed ? $"{measured}." : $"{measured}: {cause}.");
}
