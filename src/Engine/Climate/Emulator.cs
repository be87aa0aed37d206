using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>The declarations of a carbon cycle or a temperature model. Forms, help, files and reports are made from them.</summary>
internal abstract class Emulator
{
    public abstract string Name { get; }

    public abstract string Title { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    public abstract IReadOnlyList<StateVariable> States { get; }

    public virtual IReadOnlyList<Alias> Aliases => [];

    /// <summary>Everything that can be set by name: the parameters, then the aliases.</summary>
    public IEnumerable<Parameter> Settable => Parameters.Concat(Aliases.Select(alias => alias.Parameter));

    /// <summary>False for a reduced form, which is derived from another climate and not from data.</summary>
    public virtual bool FitsData => true;

    public virtual IReadOnlyList<Stepping> Steppings => [Stepping.Exact];

    /// <summary>Why values that are each in range cannot hold together; null if they can.</summary>
    public virtual string? Fault(ParameterValues values) => null;

    /// <summary>The quantity that makes a step unstable, in the model's own terms, for the message that refuses it.</summary>
    public virtual string? StabilityCondition(ParameterValues values, double stepYears) => null;
}

internal sealed record StateVariable(string Name, string Unit);

internal enum Stepping
{
    /// <summary>x' = x + Δt × rate, as in the published DICE models.</summary>
    Euler,

    /// <summary>The model's own solution over the step.</summary>
    Exact,
}
