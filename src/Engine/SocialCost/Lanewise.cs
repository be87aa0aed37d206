using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

/// <summary>For <see cref="Real"/> and <see cref="WideLanes"/>: either is nothing but one double for each trial.</summary>
internal static class Lanewise<T>
    where T : unmanaged, IReal<T>
{
    public static int Width => Unsafe.SizeOf<T>() / sizeof(double);

    public static Span<double> Of(ref T number) => MemoryMarshal.Cast<T, double>(new Span<T>(ref number));

    public static T Gather(Func<int, double> valueOf)
    {
        T gathered = default;
        for (int lane = 0; lane < Width; lane++)
        {
            Of(ref gathered)[lane] = valueOf(lane);
        }

        return gathered;
    }

    /// <summary>One instruction, where a power takes a logarithm and an exponential.</summary>
    public static T Sqrt(T number)
    {
        if (Width == 1)
        {
            return Math.Sqrt(Of(ref number)[0]);
        }

        foreach (ref Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(Of(ref number)))
        {
            part = Vector.SquareRoot(part);
        }

        return number;
    }
}
