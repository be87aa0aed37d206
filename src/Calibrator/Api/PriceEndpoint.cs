using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Price;

namespace Calibrate.Calibrator.Api;

/// <summary>The argument and the options of scc.</summary>
internal sealed record PriceRequest
{
    /// <summary>A preset, current, calibration-ID, constrained or ensemble-ID.</summary>
    public required string Climate { get; init; }

    [Setting("Economy", Catalogue = typeof(EconomyCatalogue))]
    public string? Economy { get; init; }

    public PolicyRule? Policy { get; init; }

    public IReadOnlyDictionary<string, double>? Set { get; init; }

    [Setting("Year of emission", Minimum = PriceSettings.FirstYear, Maximum = PriceSettings.LastYear)]
    public int? Year { get; init; }

    [Setting("Year of the dollars", Minimum = Deflator.FirstYear, Maximum = Deflator.LastYear)]
    public int? PriceYear { get; init; }

    /// <summary>What a run specification has under policy.</summary>
    public PolicySettings? PolicySettings { get; init; }
}

internal static class PriceEndpoint
{
    public static void Map(RouteGroupBuilder price) =>
        price.MapPost("", Answer).Takes<PriceRequest>().Produces<PolicyResult>()
            .ProducesProblem(StatusCodes.Status429TooManyRequests)
            .WithSummary("What calibrate scc answers, at once; nothing is stored");

    private static async Task<IResult> Answer(HttpRequest request, QuickPrices prices, PriceGate gate)
    {
        PriceRequest body = await RequestBody.Read<PriceRequest>(request);
        RunSpecification asked = new()
        {
            Price = new() { Economy = body.Economy, Policy = body.Policy, Year = body.Year },
            Policy = body.PolicySettings ?? new(),
            PriceYear = body.PriceYear,
            Set = body.Set ?? new Dictionary<string, double>(),
        };
        object answer =
            await gate.Run(limit => prices.Answer(body.Climate, asked, limit), request.HttpContext.RequestAborted);
        return Results.Json(answer, Json.Compact);
    }
}
