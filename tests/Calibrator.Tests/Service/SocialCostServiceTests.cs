using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Service;

public class SocialCostServiceTests(SharedService service) : IClassFixture<SharedService>
{
    [Fact]
    public async Task The_service_gives_the_command_lines_numbers()
    {
        long id = await service.Api.Submit(""" "kind": "social-cost", "socialCost": {"year": [2030], "ch4Tonnes": {"2030": 12}} """);
        await service.Api.Succeeded(id);
        JsonElement served = await service.Api.Get($"/api/runs/{id}/files/result.json");
        JsonElement typed = await CommandResult.JsonOf("social-cost", "cdice", "--year", "2030", "--ch4-tonnes", "2030=12");
        Assert.Equal(typed.At("values").GetRawText(), served.At("values").GetRawText());
        Assert.Equal(typed.Number("presentValues.0.usd"), served.Number("presentValues.0.usd"));
    }

    [Fact]
    public async Task The_service_reads_no_path()
    {
        using ScratchFolder folder = new();
        var specification =
            new { kind = "social-cost", socialCost = new { socioeconomics = folder.Write("paths.csv", "year\n") } };
        Reply reply = await service.Api.Post("/api/runs", JsonSerializer.Serialize(specification));
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains("the service reads none", reply.Text);
    }
}
