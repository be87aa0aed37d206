using System.Text.Json.Serialization;
using Calibrate.Worker;
using Calibrate.Worker.Jobs;
using Microsoft.OpenApi;

namespace Calibrate.Calibrator.Api;

internal static class ApiSetup
{
    public const string DocumentPath = "/api/openapi.json";

    public static void AddApi(this IServiceCollection services)
    {
        services.AddSingleton<QuickPrices>().AddSingleton<PriceGate>();
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            Json.Compact.Converters.ToList().ForEach(json.SerializerOptions.Converters.Add);
        });
        services.AddOpenApi(document => document
            .AddSchemaTransformer((schema, context, _) =>
            {
                // The converter that writes an infinite number as null hides the type from the generator.
                if ((Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type) == typeof(double))
                {
                    schema.Type = JsonSchemaType.Number | JsonSchemaType.Null;
                }

                return Task.CompletedTask;
            })
            .AddDocumentTransformer((whole, _, _) =>
            {
                whole.Info = new OpenApiInfo { Title = "Calibrate", Version = ProgramVersion.Current };
                whole.AddComponent("accessKey", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
                whole.Security = [[], new() { [new OpenApiSecuritySchemeReference("accessKey", whole)] = [] }];
                return Task.CompletedTask;
            }));
    }

    public static void MapApi(this WebApplication app)
    {
        app.MapOpenApi(DocumentPath);
        app.MapGet("/health", HealthCheck.Answer).Produces<Health>().ProducesProblem(StatusCodes.Status503ServiceUnavailable)
            .WithTags("Service").WithSummary("200 while the store answers and the disk has room, else 503 with the cause");
        app.MapGet("/metrics", MetricsPage.Answer).Produces<string>(contentType: "text/plain")
            .WithTags("Service").WithSummary("The queue, runs, holds and scans, for Prometheus");

        RouteGroupBuilder api = app.MapGroup("/api").ProducesValidationProblem().ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status409Conflict);
        RunEndpoints.Map(api.MapGroup("/runs").WithTags("Runs"));
        PriceEndpoint.Map(api.MapGroup("/price").WithTags("Prices"));
        DataEndpoints.Map(api.MapGroup("/data").WithTags("Data"));
        CalibrationEndpoints.Map(api.MapGroup("/calibrations").WithTags("Calibrations"));
        ScheduleEndpoints.Map(api.MapGroup("/schedules").WithTags("Schedules"));
    }
}
