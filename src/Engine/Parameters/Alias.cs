namespace Calibrate.Engine.Parameters;

/// <summary>Another coordinate of the same model, such as DICE's c1 for 1/C, that can be read and set like a parameter.</summary>
internal sealed record Alias(Parameter Parameter, Func<ParameterValues, double> Get, Func<ParameterValues, double, ParameterValues> Set)
{
    /// <summary>A parameter as its own coordinate.</summary>
    public static Alias Of(Parameter own) => new(own, values => values[own.Name], (values, value) => values.With(own.Name, value));
}
