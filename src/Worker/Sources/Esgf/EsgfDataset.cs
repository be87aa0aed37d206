using System.Text.RegularExpressions;

namespace Calibrate.Worker.Sources.Esgf;

internal enum Standing
{
    Latest,
    Superseded,
    Retracted,
}

/// <summary>One variable of one version of a dataset. CMIP5's datasets hold many variables, which then share an id.</summary>
/// <param name="Experiment">As the program spells it.</param>
/// <param name="Version">Digits.</param>
internal sealed partial record EsgfDataset(
    string Id, string Model, string Experiment, string Member, string Variable, string Grid, string Version,
    Standing Standing)
{
    /// <summary>The member of the control run that it branches from; empty where the index does not say.</summary>
    public string ParentMember { get; init; } = "";

    /// <summary>Its labels are fit to stand in paths, addresses and messages.</summary>
    public bool IsWellNamed => new[] { Id, Model, Member }.All(label => Label().IsMatch(label)) && Digits().IsMatch(Version);

    /// <summary>Where its files go, made of its checked labels alone. A path that an index suggests is never used.</summary>
    public string Folder => $"{Plain(Model)}/{Experiment}/{Variable}/v{Version}";

    private static string Plain(string label) => NotPlain().Replace(label, "-").TrimEnd('-');

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._()+, -]{0,240}\z")]
    private static partial Regex Label();

    [GeneratedRegex(@"^[0-9]{1,14}\z")]
    private static partial Regex Digits();

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotPlain();
}
