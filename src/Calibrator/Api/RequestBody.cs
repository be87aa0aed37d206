using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.OpenApi;

namespace Calibrate.Calibrator.Api;

/// <summary>Reads what a request sends with the reader of specification files, so that it forgives and refuses the same things.</summary>
internal static class RequestBody
{
    public const string Source = "body";

    private const string IngestPrefix = "ingest.";
    private const string KeyHeader = "Idempotency-Key";
    private const int LongestKey = 255;

    /// <summary>Names the body in the OpenAPI document, without turning away a client that labels its JSON otherwise.</summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route, string contentType = "application/json")
        where T : notnull =>
        route.AddOpenApiOperationTransformer(async (operation, context, cancellation) => operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [contentType] = new() { Schema = await context.GetOrCreateSchemaAsync(typeof(T), cancellationToken: cancellation) },
            },
        });

    public static async Task<string> Text(HttpRequest request)
    {
        using StreamReader reader = new(request.Body);
        return await reader.ReadToEndAsync(request.HttpContext.RequestAborted);
    }

    public static async Task<T> Read<T>(HttpRequest request) => SettingsReader.Read<T>(SettingsReader.Parse(await Text(request), Source));

    /// <summary>The body, and the Idempotency-Key if one was sent.</summary>
    public static async Task<(string Text, RequestKey? Key)> Keyed(HttpRequest request)
    {
        string text = await Text(request);
        return request.Headers[KeyHeader] switch
        {
            [] => (text, null),
            [{ Length: > 0 and <= LongestKey } key] =>
                (text, new RequestKey(key, Contents.HashOf(new { request.Path.Value, text }))),
            _ => throw new InputException(
                KeyHeader, $"will not do. Allowed: one key of 1 to {LongestKey} characters, such as a UUID."),
        };
    }

    public static async Task<(T Body, RequestKey? Key)> ReadKeyed<T>(HttpRequest request)
    {
        (string text, RequestKey? key) = await Keyed(request);
        return (SettingsReader.Read<T>(SettingsReader.Parse(text, Source)), key);
    }

    /// <summary>Names the header in the OpenAPI document.</summary>
    public static RouteHandlerBuilder TakesKey(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
    {
        (operation.Parameters ??= []).Add(new OpenApiParameter
        {
            Name = KeyHeader,
            In = ParameterLocation.Header,
            Description = "Sent again with the same key, the request makes nothing new and gives what the first made",
            Schema = new OpenApiSchema { Type = JsonSchemaType.String, MaxLength = LongestKey },
        });
        return Task.CompletedTask;
    });

    /// <summary>A number or a choice in an address; null if it is left out or blank, as a form leaves it.</summary>
    public static T? Query<T>(string? text, string field)
        where T : struct =>
        SettingsReader.Typed<T>(text is "" ? null : text, field);

    /// <summary>Stores the files of a form as one data set. Its fields are name, and ingest.unit and the like.</summary>
    public static StoredDataSet Upload(IFormCollection form, DataLibrary library, CancellationToken cancellation)
    {
        static bool IsIngest(string key) => key.StartsWith(IngestPrefix, StringComparison.Ordinal);

        if (form.Keys.FirstOrDefault(key => key is not ("name" or "files" or "__RequestVerificationToken") && !IsIngest(key)) is string stray)
        {
            throw InputException.Unknown(Source, stray, ["files", "name", $"{IngestPrefix}FIELD"]);
        }

        JsonObject ingest = new(form.Where(field => IsIngest(field.Key) && !string.IsNullOrWhiteSpace(field.Value))
            .Select(field => KeyValuePair.Create(field.Key[IngestPrefix.Length..], (JsonNode?)field.Value.ToString())));
        IngestSettings settings = SettingsReader.Read<RunSpecification>(JsonSerializer.SerializeToElement(new { ingest }, Json.Compact)).Ingest;
        return library.Upload(form["name"], [.. form.Files.Select(file => new IncomingFile(file.FileName, file.OpenReadStream))], settings, cancellation);
    }
}
