namespace Calibrate.Engine.Parameters;

/// <summary>
/// The values that a user set by name. Each model takes the names that it knows; <see cref="RequireAllTaken"/> then
/// refuses the rest, so that a misspelt or misplaced name is never ignored.
/// </summary>
internal sealed class Overrides(IReadOnlyDictionary<string, double> values)
{
    private readonly HashSet<string> taken = [];
    private readonly List<string> offered = [];

    public static Overrides None => new(new Dictionary<string, double>());

    /// <summary>The names that a model has taken so far, as the user spelt them.</summary>
    public IReadOnlySet<string> Taken => taken;

    /// <summary>The checked value set for this parameter, if any. Letter case does not matter.</summary>
    public double? Take(Parameter parameter)
    {
        string[] names = [.. values.Keys.Where(name => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))];
        offered.Add(parameter.Name);
        taken.UnionWith(names);
        return names switch
        {
            [] => null,
            [string name] => parameter.Checked(values[name]),
            _ => throw new InputException(parameter.Name, "is set twice. Give it one value."),
        };
    }

    /// <summary>Sets the model's own parameters first, then its aliases.</summary>
    public ParameterValues Apply(ParameterValues original, IReadOnlyList<Alias> aliases)
    {
        ParameterValues result = original;
        List<(string Name, double Value, Func<ParameterValues, double> Get)> applied = [];
        foreach (Alias coordinate in original.Definitions.Select(Alias.Of).Concat(aliases))
        {
            if (Take(coordinate.Parameter) is double value)
            {
                result = coordinate.Set(result, value);
                applied.Add((coordinate.Parameter.Name, value, coordinate.Get));
            }
        }

        string names = string.Join(", ", applied.Select(change => change.Name));
        foreach ((string name, double value, _) in applied.Where(change => Math.Abs(change.Get(result) - change.Value) > 1e-9 * Math.Abs(change.Value)))
        {
            throw new InputException(name, $"{value:G6} conflicts with another value set ({names}): they describe the same quantity. Set one of them.");
        }

        foreach (Parameter parameter in applied.Count > 0 ? result.Definitions : [])
        {
            parameter.Checked(result[parameter.Name], $"{parameter.Name} (which follows from {names})");
        }

        return result;
    }

    public void RequireAllTaken()
    {
        if (values.Keys.FirstOrDefault(name => !taken.Contains(name)) is string unknown)
        {
            throw InputException.Unknown("set", unknown, offered.Distinct());
        }
    }
}
