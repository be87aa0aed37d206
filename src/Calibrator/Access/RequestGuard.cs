using System.Net;
using Calibrate.Worker.Jobs;
using Microsoft.AspNetCore.Http.Features;

namespace Calibrate.Calibrator.Access;

/// <summary>What every request must pass, and the headers that every answer carries.</summary>
internal sealed class RequestGuard(RequestDelegate next, ServiceSettings settings)
{
    public const string QueuePath = "/hangfire";
    public const int MostFormParts = 20_000;

    /// <summary>A report is one file with its style inside, and runs no script.</summary>
    public const string ReportPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private const string PagePolicy = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    private const string QueuePolicy = $"{PagePolicy}; style-src 'self' 'unsafe-inline'";
    private const int OtherRequestMegabytes = 1;

    private readonly HashSet<string> names = new([.. settings.Hosts(), "localhost"], StringComparer.OrdinalIgnoreCase);

    public static bool IsUpload(HttpRequest request) =>
        request.Path.Value?.TrimEnd('/').ToLowerInvariant() is "/data" or "/api/data";

    public Task InvokeAsync(HttpContext http)
    {
        HttpRequest request = http.Request;
        IHeaderDictionary headers = http.Response.Headers;
        headers.ContentSecurityPolicy = request.Path.StartsWithSegments(QueuePath) ? QueuePolicy : PagePolicy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";

        // Behind a proxy that ends TLS, this keeps redirects and the cookie on HTTPS. Each proxy adds to the list; the
        // browser's is first.
        request.IsHttps = request.Headers.GetCommaSeparatedValues("X-Forwarded-Proto") is [string scheme, ..]
            && scheme.Equals("https", StringComparison.OrdinalIgnoreCase);

        // A hostile site can point its own name at this machine, but cannot make a browser send a bare address for that name.
        if (!names.Contains(request.Host.Host) && !IPAddress.TryParse(request.Host.Host, out _))
        {
            throw new BadHttpRequestException($"This service does not answer to the name '{request.Host.Host}'. Its operator can add that to AllowedHosts.");
        }

        // Forms also carry a token; the API has only this, and scripts send no Origin.
        if (!HttpMethods.IsGet(request.Method) && request.Headers.Origin is [string origin, ..]
            && !IsOwnPage(origin, request))
        {
            throw new BadHttpRequestException("A page of another site cannot change anything here.", StatusCodes.Status403Forbidden);
        }

        bool isUpload = IsUpload(request);
        int megabytes = isUpload ? settings.Limits.UploadMegabytes : OtherRequestMegabytes;
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = megabytes * ServiceLimits.BytesPerMegabyte;
        return request.ContentLength > megabytes * ServiceLimits.BytesPerMegabyte
            ? throw new BadHttpRequestException(
                $"The request is larger than the {megabytes} MB allowed{(isUpload ? " (Limits:UploadMegabytes). The inbox takes larger files" : "")}.",
                StatusCodes.Status413PayloadTooLarge)
            : next(http);
    }

    private static bool IsOwnPage(string origin, HttpRequest request)
    {
        if (!Uri.TryCreate(origin, UriKind.Absolute, out Uri? page)
            || !page.Host.Equals(request.Host.Host, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        // Proxies often drop the public port from Host. A browser then still says if the page is at another port.
        return request.Host.Port is int port ? port == page.Port : request.Headers["Sec-Fetch-Site"] is [] or ["same-origin"];
    }
}
