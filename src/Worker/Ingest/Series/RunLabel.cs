namespace Calibrate.Worker.Ingest.Series;

/// <summary>Which run a series belongs to. A part that nothing names is empty.</summary>
internal sealed record RunLabel(string Model = "", string Experiment = "", string Member = "")
{
    /// <summary>Equal for ACCESS1.3 and access1-3: archives spell one model in several ways.</summary>
    public string ModelKey => Variables.Key(Model);

    public (string Model, string Experiment, string Member) Key => (ModelKey, Experiment.ToLowerInvariant(), Member.ToLowerInvariant());

    public RunLabel Or(RunLabel fallback) => new(
        Model.Length > 0 ? Model : fallback.Model,
        Experiment.Length > 0 ? Experiment : fallback.Experiment,
        Member.Length > 0 ? Member : fallback.Member);

    public override string ToString() => string.Join(' ', new[] { Model, Experiment, Member }.Where(part => part.Length > 0).Distinct());
}
