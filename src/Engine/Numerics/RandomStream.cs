namespace Calibrate.Engine.Numerics;

/// <summary>
/// SplitMix64. Each chain and each draw has its own numbered stream of a seed, so results depend neither on the order of
/// the work nor on the runtime's generator.
/// </summary>
internal struct RandomStream(int seed, long stream)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed + Increment) + (ulong)stream);

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => ((long)(Mix(state += Increment) >> 12) + 0.5) * (1.0 / (1L << 52));

    public int Index(int count) => (int)(Uniform() * count);

    /// <summary>By Box and Muller's transform.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * double.CosPi(2 * Uniform());

    /// <summary>By Marsaglia's polar method, which gives two for each logarithm.</summary>
    public void Normals(Span<double> values)
    {
        for (int index = 0; index < values.Length;)
        {
            (double x, double y) = (2 * Uniform() - 1, 2 * Uniform() - 1);
            if (x * x + y * y is > 0 and < 1 and double square)
            {
                double stretch = Math.Sqrt(-2 * Math.Log(square) / square);
                values[Math.Min(index + 1, values.Length - 1)] = y * stretch;
                values[index] = x * stretch;
                index += 2;
            }
        }
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
