using System.Net;
using System.Net.Sockets;

namespace Calibrate.Calibrator.Tests.Service.Support;

internal enum Cut
{
    None,
    BeforeCommit,
    BeforeReply,
}

/// <summary>Stands between a client and a test's PostgreSQL, and drops the connection once, at the next COMMIT.</summary>
internal sealed class CommitCutter : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private volatile Cut next;

    public CommitCutter(int serverPort)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = Relay(await listener.AcceptTcpClientAsync(), serverPort);
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>Goes back to none once the cut is made.</summary>
    public Cut Next { get => next; set => next = value; }

    public void Dispose() => listener.Dispose();

    private static async Task Pump(NetworkStream from, NetworkStream to, Func<byte[], bool> stopsAt)
    {
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = await from.ReadAsync(buffer)) > 0 && !stopsAt(buffer[..count]);)
        {
            await to.WriteAsync(buffer.AsMemory(0, count));
        }
    }

    private async Task Relay(TcpClient accepted, int serverPort)
    {
        using TcpClient client = accepted, server = new();
        await server.ConnectAsync(IPAddress.Loopback, serverPort);
        bool CutsAt(Cut moment, byte[] bytes)
        {
            // The request and its reply both hold the word.
            bool cuts = next == moment && bytes.AsSpan().IndexOf("COMMIT\0"u8) >= 0;
            next = cuts ? Cut.None : next;
            return cuts;
        }

        await Task.WhenAny(
            Pump(client.GetStream(), server.GetStream(), bytes => CutsAt(Cut.BeforeCommit, bytes)),
            Pump(server.GetStream(), client.GetStream(), bytes => CutsAt(Cut.BeforeReply, bytes)));
    }
}
