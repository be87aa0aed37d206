namespace Calibrate.Engine.Numerics.Control;

/// <summary>Keeps an iteration off the tape, which needs only the last steps of a search for a root.</summary>
internal static class Untaped
{
    public static bool IsNeededFor<T>() => typeof(T) == typeof(Taped);

    /// <summary>A taped number as a constant; any other as it is.</summary>
    public static T Of<T>(T number)
        where T : unmanaged, IReal<T> =>
        number is Taped taped ? (T)taped.Value : number;
}
