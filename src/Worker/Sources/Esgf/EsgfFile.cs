using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Sources.Esgf;

internal sealed record Replica(Uri Address, Checksum Checksum);

/// <summary>A file as an index lists it, with every address that it may be fetched from.</summary>
internal sealed partial record EsgfFile(string Name, long Bytes, Months Span, IReadOnlyList<Replica> Replicas)
{
    // Far above any real file, and far below what would overflow a sum.
    private const long MostBytes = 1_000_000_000_000;

    /// <summary>Checks what an index says. Null if it will not do, and the cause is then among the refusals.</summary>
    public static EsgfFile? Checked(
        EsgfDataset dataset, string name, long? bytes, Checksum? checksum,
        IEnumerable<string> addresses, ICollection<string> refusals)
    {
        Uri[] usable = [.. addresses.Select(AddressPolicy.WebAddress).OfType<Uri>().Distinct()];
        string? fault = (Months.InName(name), bytes, checksum) switch
        {
            _ when !PlainName().IsMatch(name) => "is not a plain file name",
            _ when !name.StartsWith($"{dataset.Variable}_", StringComparison.Ordinal) => "is named for another variable",
            (null, _, _) => "names no span of months",
            (_, not (> 0 and <= MostBytes), _) => "has no size",
            (_, _, null) => "has no SHA-256 or MD5 checksum",
            _ => usable.Length == 0 ? "has no http or https address" : null,
        };
        if (fault is not null)
        {
            refusals.Add($"{dataset.Id}: {BadFileException.Quote(name)} {fault}, so it is passed over.");
            return null;
        }

        return new(
            name, bytes!.Value, Months.InName(name)!.Value, [.. usable.Select(address => new Replica(address, checksum!))]);
    }

    /// <summary>Two listings of one name cannot both be right.</summary>
    public bool Contradicts(EsgfFile other) => Bytes != other.Bytes || Replicas.Any(one => other.Replicas.Any(
        another => one.Checksum.Algorithm == another.Checksum.Algorithm && one.Checksum != another.Checksum));

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._+-]{0,200}\.nc\z")]
    private static partial Regex PlainName();
}
