namespace Calibrate.Worker.Store.Packing;

/// <summary>A number's place in a <see cref="NumberPool"/>.</summary>
internal readonly record struct Place(int Source, int Position)
{
    public Place Next => this with { Position = Position + 1 };
}

/// <summary>The numbers of stored files, which another file can point to instead of holding them again.</summary>
/// <param name="load">Gives the bits of each number that the file under a key holds itself.</param>
internal sealed class NumberPool(IReadOnlyList<string> keys, Func<string, long[]> load)
{
    // Numbers come in long runs, so a few of each run are enough to find it by.
    private const int IndexEvery = 16;

    private readonly long[]?[] sources = new long[keys.Count][];
    private Dictionary<long, Place>? index;

    public IReadOnlyList<string> Keys => keys;

    public long? At(Place place) =>
        place.Source < keys.Count && Source(
            place.Source) is var numbers && place.Position < numbers.Length ? numbers[place.Position] : null;

    /// <summary>May miss a number that is there.</summary>
    public Place? Find(long bits)
    {
        if (index is null)
        {
            index = [];
            for (int source = 0; source < keys.Count; source++)
            {
                for (int position = 0; position < Source(source).Length; position += IndexEvery)
                {
                    index.TryAdd(Source(source)[position], new(source, position));
                }
            }
        }

        return index.TryGetValue(bits, out Place place) ? place : null;
    }

    private long[] Source(int source) => sources[source] ??= load(keys[source]);
}
