using System.Net;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>
/// Where an index may send us. Its answers are strangers' words: one on the internet must not be able to point the
/// program at this machine or at the network behind its firewall.
/// </summary>
internal static class AddressPolicy
{
    private static readonly IPNetwork[] Private =
        [.. ((string[])["10.0.0.0/8", "100.64.0.0/10", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7", "fec0::/10"])
            .Select(IPNetwork.Parse)];

    // Unspecified, link-local and multicast addresses, which no data node has.
    private static readonly IPNetwork[] NoNode =
        [.. ((string[])["0.0.0.0/8", "169.254.0.0/16", "224.0.0.0/3", "::/128", "fe80::/10", "ff00::/8"])
            .Select(IPNetwork.Parse)];

    private enum Nearness
    {
        Public,
        Private,
        Loopback,
    }

    /// <summary>Null unless it is http or https, and holds no password.</summary>
    public static Uri? WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? address) && address is { Scheme: "http" or "https", UserInfo: "" }
            ? address
            : null;

    /// <summary>A node may be as near as the index that the user named, and no nearer.</summary>
    /// <param name="index">Empty where only a proxy can resolve it.</param>
    public static bool Allows(IEnumerable<IPAddress> index, IPAddress node) =>
        !NoNode.Any(network => network.Contains(Plain(node)))
            && NearnessOf(node) <= index.Select(NearnessOf).DefaultIfEmpty().Min();

    private static IPAddress Plain(IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    private static Nearness NearnessOf(IPAddress address) => Plain(address) switch
    {
        var plain when IPAddress.IsLoopback(plain) => Nearness.Loopback,
        var plain when Private.Any(network => network.Contains(plain)) => Nearness.Private,
        _ => Nearness.Public,
    };
}
