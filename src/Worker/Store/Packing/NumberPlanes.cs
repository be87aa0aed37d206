namespace Calibrate.Worker.Store.Packing;

/// <summary>
/// Lays doubles out so that they compress. Along a smooth path the third differences of their bits are small, and
/// putting the bytes of like significance together turns that into long runs of zeros. Nothing is rounded.
/// </summary>
internal static class NumberPlanes
{
    private const int Order = 3;

    public static byte[] Of(long[] bits)
    {
        long[] differences = [.. bits];
        for (int pass = 0; pass < Order; pass++)
        {
            for (int i = differences.Length - 1; i > 0; i--)
            {
                differences[i] -= differences[i - 1];
            }
        }

        byte[] planes = new byte[bits.Length * sizeof(long)];
        for (int i = 0; i < bits.Length; i++)
        {
            // The sign goes into the lowest bit, so that small negative numbers begin with zeros too.
            long folded = (differences[i] << 1) ^ (differences[i] >> 63);
            for (int plane = 0; plane < sizeof(long); plane++)
            {
                planes[(plane * bits.Length) + i] = (byte)(folded >> (8 * plane));
            }
        }

        return planes;
    }

    public static long[] BitsIn(byte[] planes)
    {
        long[] bits = new long[planes.Length / sizeof(long)];
        for (int i = 0; i < bits.Length; i++)
        {
            long folded = 0;
            for (int plane = 0; plane < sizeof(long); plane++)
            {
                folded |= (long)planes[(plane * bits.Length) + i] << (8 * plane);
            }

            bits[i] = (folded >>> 1) ^ -(folded & 1);
        }

        for (int pass = 0; pass < Order; pass++)
        {
            for (int i = 1; i < bits.Length; i++)
            {
                bits[i] += bits[i - 1];
            }
        }

        return bits;
    }
}
