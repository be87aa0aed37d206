using System.Security.Cryptography;
using Calibrate.Calibrator.Tests.Service.Support;

namespace Calibrate.Calibrator.Tests.Service.Esgf;

internal enum Mishap
{
    None,

    /// <summary>The first download stops half-way.</summary>
    CutOnce,

    /// <summary>The same, at a node that knows no ranges.</summary>
    CutOnceWithoutRanges,
    BusyOnce,
    Corrupt,
    CorruptAtOrigin,
    DeadOrigin,
    Endless,
}

internal sealed class PublishedFile(string name, byte[] bytes)
{
    public string Name { get; set; } = name;

    public byte[] Bytes { get; } = bytes;

    public string Sha256 { get; } = Convert.ToHexStringLower(SHA256.HashData(bytes));

    public Mishap Mishap { get; set; }

    public bool IsListed { get; set; } = true;

    /// <summary>Listed in place of the nodes' own.</summary>
    public string? Address { get; set; }
}

/// <summary>One version of a dataset in the stand-in.</summary>
internal sealed class Publication
{
    public const int YearsInFile = 75;

    public Publication(GriddedModel model, string experiment, string variable, string version)
    {
        (Model, Experiment, Variable, Version) = (model, experiment, variable, version);
        (int start, int count) = experiment == GriddedModel.Abrupt
            ? (GriddedModel.AbruptStart, 3)
            : (GriddedModel.ControlStart, 4);
        Files =
        [
            .. Enumerable.Range(0, count).Select(piece => start + (piece * YearsInFile)).Select(year =>
                new PublishedFile(model.FileName(experiment, variable, year, YearsInFile), model.File(
                    experiment, variable, year, YearsInFile).ToBytes())),
        ];
    }

    public GriddedModel Model { get; }

    public string Experiment { get; }

    public string Variable { get; }

    public string Version { get; }

    public PublishedFile[] Files { get; }

    public bool IsLatest { get; set; } = true;

    public bool IsRetracted { get; set; }

    /// <summary>Searches pass it over, and it is found by its id alone.</summary>
    public bool IsHidden { get; set; }

    /// <summary>A dataset of CMIP5 holds all the variables.</summary>
    public string Id =>
        $"{Model.Project}.{Model.Name}.{Experiment}.{Model.Member}{(Model.Project == "CMIP5" ? "" : $".{Variable}")}.v{Version}";

    /// <summary>The first 150 years of the run, and the years of the control that parallel them.</summary>
    public PublishedFile[] Needed => Experiment == GriddedModel.Abrupt ? Files[..2] : Files[1..3];
}
