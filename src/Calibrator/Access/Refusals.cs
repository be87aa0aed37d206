using System.Net;
using Calibrate.Engine;
using Calibrate.Worker.Store;
using Microsoft.AspNetCore.WebUtilities;

namespace Calibrate.Calibrator.Access;

/// <summary>Turns every way that a request can fail into problem details for scripts, or a short page for people.</summary>
internal sealed class Refusals(RequestDelegate next, Serilog.ILogger log)
{
    public static bool IsForScripts(HttpRequest request) =>
        request.Path.StartsWithSegments("/api") || request.Path == "/health" || request.Path == "/metrics";

    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400 and int status })
            {
                await Answer(http, status, status switch
                {
                    StatusCodes.Status400BadRequest => "The form is out of date or damaged. Go back, reload the page and send it again.",
                    StatusCodes.Status404NotFound => "There is nothing at this address.",
                    _ => $"This address does not take such a {http.Request.Method} request.",
                });
            }
        }
        catch (Exception fault) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            (int status, string detail) = Describe(fault);
            if (status == StatusCodes.Status500InternalServerError)
            {
                log.Error(fault, "A request for {Path} failed", http.Request.Path.Value);
            }
            else if (status > StatusCodes.Status500InternalServerError)
            {
                log.Warning("A request for {Path} failed: {Cause}", http.Request.Path.Value, Outage.Detail(fault));
            }

            await Answer(http, status, detail, fault as InputException);
        }
    }

    private static (int Status, string Detail) Describe(Exception fault) => fault switch
    {
        InputException => (StatusCodes.Status400BadRequest, fault.Message),
        BadHttpRequestException bad => (bad.StatusCode, fault.Message),
        RefusedException { Refusal: Refusal.NotFound } => (StatusCodes.Status404NotFound, fault.Message),
        RefusedException { Refusal: Refusal.QueueFull } => (StatusCodes.Status429TooManyRequests, fault.Message),
        RefusedException => (StatusCodes.Status409Conflict, fault.Message),
        _ when Outage.IsDiskFull(fault) => (StatusCodes.Status507InsufficientStorage, Outage.Cause(fault)),
        _ when Outage.Is(fault) => (StatusCodes.Status503ServiceUnavailable, Outage.Cause(fault)),
        _ => (StatusCodes.Status500InternalServerError, "Calibrate met a defect of its own. Its log has the details."),
    };

    private static Task Answer(HttpContext http, int status, string detail, InputException? input = null)
    {
        http.Response.ContentLength = null;
        http.Response.Headers.ContentDisposition = default;
        if (status == StatusCodes.Status401Unauthorized)
        {
            http.Response.Headers.WWWAuthenticate = "Bearer";
        }

        string title = ReasonPhrases.GetReasonPhrase(status);
        IResult answer = !IsForScripts(http.Request) ? Results.Content(Page(title, detail), "text/html; charset=utf-8", statusCode: status)
            : input is null ? Results.Problem(detail, statusCode: status)
            : Results.ValidationProblem(new Dictionary<string, string[]> { [input.Field] = [input.Cause] }, detail, title: title);
        return answer.ExecuteAsync(http);
    }

    private static string Page(string title, string detail) => $"""
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{title}</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/assets/dashboard.css"></head>
        <body><main class="report"><h1>{title}</h1><p role="alert">{WebUtility.HtmlEncode(detail)}</p><p><a href="/">Calibrate's home page</a></p></main></body></html>
        """;
}
