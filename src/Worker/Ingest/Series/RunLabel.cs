using System.Text.RegularExpressions;
using Calibrate.Engine.Climate;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Which run a series belongs to. A part that nothing names is empty.</summary>
internal sealed partial record RunLabel(string Model = "", string Experiment = "", string Member = "")
{
    /// <summary>Equal for ACCESS1.3 and access1-3: archives spell one model in several ways.</summary>
    public string ModelKey => Variables.Key(Model);

    public (string Model, string Experiment, string Member) Key => (ModelKey, Experiment.ToLowerInvariant(), Member.ToLowerInvariant());

    /// <summary>CMIP6 added the forcing index to a member's label.</summary>
    public CmipEra? EraOfMember => Variant().Match(Member) switch
    {
        { Success: false } => null,
        var variant => variant.Groups["forcing"].Success ? CmipEra.Cmip6OrLater : CmipEra.Cmip5,
    };

    /// <summary>Members that differ in it are different models.</summary>
    public string PhysicsIndex => Variant().Match(Member).Groups["physics"].Value;

    public RunLabel Or(RunLabel fallback) => new(
        Model.Length > 0 ? Model : fallback.Model,
        Experiment.Length > 0 ? Experiment : fallback.Experiment,
        Member.Length > 0 ? Member : fallback.Member);

    public override string ToString() => string.Join(' ', new[] { Model, Experiment, Member }.Where(part => part.Length > 0).Distinct());

    [GeneratedRegex(@"^r\d+i\d+[a-e]?(?<physics>p\d+)(?<forcing>f\d+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Variant();
}
