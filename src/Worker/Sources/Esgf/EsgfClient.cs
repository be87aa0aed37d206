using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>
/// HTTP to one index and to the nodes that it names, with retries, time limits and the <see cref="AddressPolicy"/>.
/// </summary>
internal sealed class EsgfClient : IDisposable
{
    /// <summary>For an answer to begin, and between its bytes. A search has been seen to take 50 s.</summary>
    public static readonly TimeSpan Silence = TimeSpan.FromMinutes(2);

    private const int Tries = 3;
    private const int MostRedirects = 5;
    private const int MostAnswerBytes = 200_000_000;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(20);

    private readonly HttpClient direct;
    private readonly HttpClient proxied;

    public EsgfClient(Uri index)
    {
        static HttpClient Client(SocketsHttpHandler handler)
        {
            (handler.AllowAutoRedirect, handler.UseCookies, handler.ConnectTimeout) = (false, false, ConnectTimeout);
            return new(handler) { Timeout = Silence, DefaultRequestHeaders = { UserAgent = { new("Calibrate", null) } } };
        }

        Index = index;
        direct = Client(new() { UseProxy = false, ConnectCallback = Connect });
        proxied = Client(new());
    }

    public Uri Index { get; }

    public static Uri IndexAddress(string? text, string field) =>
        AddressPolicy.WebAddress(text ?? "") is { Query: "", Fragment: "" } address
            ? address
            : throw new InputException(field, $"{(text is null ? "is missing" : "will not do")}. Allowed: an index's http or "
                + "https address, with no password and no query. There is no default; docs/esgf.md lists the public ones.");

    /// <summary>Repeats what fails for a passing reason, after pauses that double or that the server asks for.</summary>
    public static async Task<T> Retrying<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        for (int tried = 1; ; tried++)
        {
            try
            {
                return await attempt();
            }
            catch (EsgfException fault) when (fault.IsTransient && tried < Tries && !(fault.RetryAfter > LongestPause))
            {
                TimeSpan pause = fault.RetryAfter > TimeSpan.Zero ? fault.RetryAfter.Value : FirstPause * (1 << (tried - 1));
                await Task.Delay(pause, cancellation);
            }
        }
    }

    /// <summary>Turns whatever the network does to a call into an <see cref="EsgfException"/> that names the host.</summary>
    public static async Task<T> OverNetwork<T>(
        Uri address, Func<CancellationToken, Task<T>> call, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Silence);
        try
        {
            return await call(patience.Token);
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw fault switch
            {
                _ when fault.GetBaseException() is EsgfException refusal => refusal,
                { InnerException: AuthenticationException bad } =>
                    new EsgfException($"{address.Authority} has a bad certificate. {bad.Message}"),
                OperationCanceledException =>
                    new EsgfException($"{address.Authority} did not answer in time.") { IsTransient = true },
                _ => new EsgfException($"{address.Authority} failed: {fault.GetBaseException().Message.TrimEnd('.')}.")
                {
                    IsTransient = true,
                },
            };
        }
    }

    public static EsgfException Refusal(Uri address, HttpResponseMessage response) =>
        new($"{address.Authority} answered {(int)response.StatusCode}.")
        {
            IsTransient = (int)response.StatusCode is 408 or 429 or >= 500,
            RetryAfter = response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow,
        };

    /// <summary>Asks the index, by POST if there is a body. Null if it answers 404.</summary>
    public Task<JsonElement?> Ask(Uri address, JsonNode? body, CancellationToken cancellation) => Retrying<JsonElement?>(
        async () =>
        {
            using HttpResponseMessage response = await Send(address, request => AddBody(request, body), cancellation);
            if (!response.IsSuccessStatusCode)
            {
                return response.StatusCode == HttpStatusCode.NotFound ? null : throw Refusal(address, response);
            }

            // Checksums are worth only as much as the connection that they came over.
            return address.Scheme == Uri.UriSchemeHttps && response.RequestMessage!.RequestUri!.Scheme != Uri.UriSchemeHttps
                ? throw new EsgfException($"{address.Authority} redirected to an address without TLS.")
                : await OverNetwork(address, patience => JsonIn(response, address, patience), cancellation);
        },
        cancellation);

    /// <summary>Follows redirects, each under the same policy. The body is left to be read.</summary>
    public async Task<HttpResponseMessage> Send(
        Uri address, Action<HttpRequestMessage> prepare, CancellationToken cancellation)
    {
        for (int redirects = 0; redirects <= MostRedirects; redirects++)
        {
            HttpRequestMessage request = new(HttpMethod.Get, address);
            prepare(request);
            HttpResponseMessage response = await OverNetwork(address, patience => SendOnce(request, patience), cancellation);
            if ((int)response.StatusCode is not (>= 300 and < 400) || response.Headers.Location is not Uri location)
            {
                return response;
            }

            response.Dispose();
            address = (Uri.TryCreate(address, location, out Uri? next) ? AddressPolicy.WebAddress(next.AbsoluteUri) : null)
                ?? throw new EsgfException($"{address.Authority} redirected to what is not an http or https address.");
        }

        throw new EsgfException($"{address.Authority} redirected more than {MostRedirects} times.");
    }

    public void Dispose()
    {
        direct.Dispose();
        proxied.Dispose();
    }

    // With a length, since some servers take no chunked request.
    private static void AddBody(HttpRequestMessage request, JsonNode? body)
    {
        if (body is not null)
        {
            (request.Method, request.Content) =
                (HttpMethod.Post, new StringContent(body.ToJsonString(), null, "application/json"));
        }
    }

    private static async Task<JsonElement> JsonIn(HttpResponseMessage response, Uri address, CancellationToken cancellation)
    {
        await response.Content.LoadIntoBufferAsync(MostAnswerBytes, cancellation);
        try
        {
            return await JsonSerializer.DeserializeAsync<JsonElement>(
                await response.Content.ReadAsStreamAsync(cancellation), cancellationToken: cancellation);
        }
        catch (JsonException)
        {
            throw new EsgfException($"{address.Authority} answered with what is not JSON.") { IsTransient = true };
        }
    }

    private static async Task<IPAddress[]> AddressesOrNone(string host, CancellationToken cancellation)
    {
        try
        {
            return await Resolve(host, cancellation);
        }
        catch (SocketException)
        {
            return [];
        }
    }

    private static async Task<IPAddress[]> Resolve(string host, CancellationToken cancellation) =>
        IPAddress.TryParse(host, out IPAddress? literal) ? [literal] : await Dns.GetHostAddressesAsync(host, cancellation);

    private async Task<HttpResponseMessage> SendOnce(HttpRequestMessage request, CancellationToken cancellation)
    {
        Uri address = request.RequestUri!;
        bool isDirect = address.IsLoopback || HttpClient.DefaultProxy.IsBypassed(address)
            || HttpClient.DefaultProxy.GetProxy(address) is null;
        if (!isDirect)
        {
            await RequireAllowed(
                address.IdnHost, address.Port, await AddressesOrNone(address.IdnHost, cancellation), cancellation);
        }

        return await (isDirect ? direct : proxied).SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
    }

    private async Task RequireAllowed(string host, int port, IPAddress[] addresses, CancellationToken cancellation)
    {
        if (host.Trim('[', ']') == Index.IdnHost && port == Index.Port)
        {
            return;
        }

        IPAddress[] index = await AddressesOrNone(Index.IdnHost, cancellation);
        if (!addresses.All(address => AddressPolicy.Allows(index, address)))
        {
            throw new EsgfException(
                $"{host} was not contacted: it is a local or private address, to which this index may not point.");
        }
    }

    // The addresses that were checked are the ones connected to, so a name cannot change its meaning in between.
    private async ValueTask<Stream> Connect(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        IPAddress[] addresses = await Resolve(context.DnsEndPoint.Host, cancellation);
        await RequireAllowed(context.DnsEndPoint.Host, context.DnsEndPoint.Port, addresses, cancellation);
        Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
