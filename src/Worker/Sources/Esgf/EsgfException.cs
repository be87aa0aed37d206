namespace Calibrate.Worker.Sources.Esgf;

/// <summary>An index or a node failed. It says nothing about the data, and least of all that they are retracted.</summary>
internal sealed class EsgfException(string message) : IOException(message)
{
    /// <summary>The same request may succeed shortly.</summary>
    public bool IsTransient { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}
