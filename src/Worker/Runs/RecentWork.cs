using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Caching.Memory;

namespace Calibrate.Worker.Runs;

/// <summary>
/// What a process found lately, such as each model's posterior draws, so that a run which adds one model need not repeat
/// the rest. Those would outweigh all else that a run stores, so they are kept in memory only.
/// </summary>
internal sealed class RecentWork : IDisposable
{
    private const int MostEntries = 128;

    private readonly MemoryCache found = new(new MemoryCacheOptions { SizeLimit = MostEntries });

    /// <param name="inputs">All that the work depends on, as far as JSON shows it.</param>
    public T Recall<T>(object inputs, Func<T> work)
    {
        string hash = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(inputs, Json.Compact)));
        return found.GetOrCreate((typeof(T), hash), _ => work(), new() { Size = 1 })!;
    }

    public void Dispose() => found.Dispose();
}
