using Calibrate.Engine;

namespace Calibrate.Worker.Ingest;

internal enum DecimalMark
{
    Auto,
    Point,
    Comma,
}

/// <summary>What the user says about the files. Each setting overrides what every file says of itself.</summary>
internal sealed record IngestSettings
{
    [Setting("The model that the files come from.", Unset = "as each file says")]
    public string? Model { get; init; }

    [Setting("The experiment or scenario that the files hold, such as abrupt-4xCO2 or ssp245.",
        Unset = "as each file says")]
    public string? Experiment { get; init; }

    [Setting("The ensemble member that the files hold, such as r1i1p1f1.", Unset = "as each file says")]
    public string? Member { get; init; }

    [Setting("The variable that the files hold.", Catalogue = typeof(Variables), Unset = "as each file says")]
    public string? Variable { get; init; }

    [Setting("The unit of the files' values, such as K, degC, W/m2, ppm or GtCO2/yr. It applies to the variables that it can measure.",
        Unset = "as each file says")]
    public string? Unit { get; init; }

    [Setting("The years from which warming is measured where a run has no control run.",
        Unset = "1861-1880 for scenarios")]
    public string? BasePeriod { get; init; }

    [Setting("The encoding of text files, such as windows-1250.", Unset = "UTF-8, UTF-16 or windows-1252")]
    public string? Encoding { get; init; }

    [Setting("The decimal mark of tables, where numbers such as 1,234 leave it open.")]
    public DecimalMark DecimalMark { get; init; }
}
