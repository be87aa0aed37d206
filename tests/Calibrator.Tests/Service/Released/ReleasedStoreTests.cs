using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Calibrate.Calibrator.Tests.Service.Released;

/// <summary>A release's own schema, holding that release's own rows, is served whole from PostgreSQL.</summary>
public sealed class ReleasedStoreTests : IDisposable
{
    // Parents come before the tables that refer to them.
    private static readonly string[] Tables =
        ["Runs", "RunFiles", "RunInputs", "Jobs", "Calibrations", "Decisions", "DataSets", "Schedules", "Chunks"];

    private static readonly string[] NumberedTables = ["Runs", "Jobs", "Calibrations", "Decisions", "Schedules"];

    private readonly ScratchFolder home = new();

    [Theory]
    [InlineData("2b63015")]
    public async Task A_released_store_opens_whole_and_takes_new_runs(string release)
    {
        Assert.SkipWhen(PostgresServer.Programs is null, PostgresServer.Missing);
        string folder = SharedData.PathOf($"../released/{release}");
        using PostgresServer postgres = new();
        Dictionary<string, string> fileHashes = Restore(release, Path.Combine(folder, "calibrate.db"), postgres);

        using ServiceProcess service = await ServiceProcess.Serve(home.Root, postgres.Setting, "Limits__SettleSeconds=0.05");
        using ApiClient api = new(service);

        var stored = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(folder, "stored.json")));
        foreach (JsonProperty route in stored.EnumerateObject())
        {
            Assert.Empty(Lost(route.Value, await api.Get(route.Name), route.Name));
        }

        Assert.NotEmpty(fileHashes);
        foreach ((string route, string sha256) in fileHashes)
        {
            Assert.Equal(sha256, Convert.ToHexStringLower(SHA256.HashData(await api.Http.GetByteArrayAsync(route))));
        }

        foreach (JsonElement old in stored.GetProperty("/api/runs").Items("items").Where(one => one.Text("state") == "succeeded"))
        {
            Assert.Contains("</html>", (await api.Fetch($"/api/runs/{old.Number("id")}/report")).Text);
        }

        string data = stored.GetProperty("/api/data").GetProperty("items")[0].GetProperty("id").GetString()!;
        JsonElement run = await api.Succeeded(await api.Submit($""" "data": ["{data}"], {ApiClient.Quick}"""));
        Assert.Equal(stored.GetProperty("/api/runs").GetProperty("items").GetArrayLength() + 1, run.Number("id"));
        Assert.Equal(HttpStatusCode.OK, (await api.Fetch("/")).Status);

        // The release kept no record of what a run rests on, and its models must be missed all the same.
        (await api.Post($"/api/calibrations/{(await api.Get("/api/runs/9")).At("calibrations.0.id")}/decisions",
            """{"action": "make-current", "reason": "Again"}"""))
            .Expect(HttpStatusCode.OK);
        (string name, string text) = MadeUpModel.File("Lone", 3);
        home.Write($"inbox/{name}", text);
        Assert.StartsWith("Held: 3 → 1 model", (await api.Recalibrated(1)).Text("outcome"));
    }

    public void Dispose() => home.Dispose();

    /// <returns>The hash of each run's file, by its route.</returns>
    private Dictionary<string, string> Restore(string release, string sqliteFile, PostgresServer postgres)
    {
        File.WriteAllBytes(home.PathOf("released.db"), File.ReadAllBytes(sqliteFile));
        using SqliteConnection source = new($"Data Source={home.PathOf("released.db")};Pooling=false");
        using NpgsqlConnection target = new($"{postgres.ConnectionString};Timezone=UTC;Pooling=false");
        source.Open();
        target.Open();

        string schema = Path.Combine(SharedData.RepositoryRoot, "tests/Calibrator.Tests/Service/Released", $"{release}.sql");
        Execute(target, File.ReadAllText(schema));
        foreach (string table in Tables)
        {
            foreach (Dictionary<string, object?> row in Rows(source, table))
            {
                string json =
                    JsonSerializer.Serialize(row.ToDictionary(cell => cell.Key, cell => AsPostgresText(cell.Value)));
                Execute(target, $"""INSERT INTO "{table}" SELECT * FROM json_populate_record(null::"{table}", $1::json)""", json);
            }
        }

        foreach (string table in NumberedTables)
        {
            Execute(target, $"""SELECT setval(pg_get_serial_sequence('"{table}"', 'Id'), max("Id")) FROM "{table}" """);
        }

        // A report is served with notices of later decisions, so its bytes may differ.
        return Rows(source, "RunFiles").Where(file => file["Path"] is not "report.html")
            .ToDictionary(file => $"/api/runs/{file["RunId"]}/files/{file["Path"]}", file => (string)file["Sha256"]!);
    }

    private static string? AsPostgresText(object? value) =>
        value is byte[] bytes ? $@"\x{Convert.ToHexString(bytes)}" : value?.ToString();

    private static IEnumerable<Dictionary<string, object?>> Rows(SqliteConnection source, string table)
    {
        using SqliteCommand query = new($"""SELECT * FROM "{table}" """, source);
        using SqliteDataReader reader = query.ExecuteReader();
        while (reader.Read())
        {
            yield return Enumerable.Range(0, reader.FieldCount)
                .ToDictionary(reader.GetName, i => reader.IsDBNull(i) ? null : reader[i]);
        }
    }

    private static void Execute(NpgsqlConnection target, string sql, string? parameter = null)
    {
        using NpgsqlCommand command = new(sql, target);
        if (parameter is not null)
        {
            command.Parameters.AddWithValue(parameter);
        }

        command.ExecuteNonQuery();
    }

    /// <summary>Where the answer no longer holds all that the release's did. It may hold more.</summary>
    private static IEnumerable<string> Lost(
        JsonElement was, JsonElement now, string path) => (was.ValueKind, now.ValueKind) switch
        {
            (JsonValueKind.Object, JsonValueKind.Object) => was.EnumerateObject().SelectMany(field =>
                now.TryGetProperty(field.Name, out JsonElement kept)
                    ? Lost(field.Value, kept, $"{path}.{field.Name}")
                    : [$"{path}.{field.Name} is gone"]),
            (JsonValueKind.Array, JsonValueKind.Array) when was.GetArrayLength() == now.GetArrayLength() =>
                was.EnumerateArray().SelectMany((item, i) => Lost(item, now[i], $"{path}[{i}]")),
            (JsonValueKind.Null, _) => [],
            _ => JsonElement.DeepEquals(was, now) || IsSameInstant(was, now) ? [] : [$"{path} was {was}, is {now}"],
        };

    // PostgreSQL keeps microseconds, and SQLite tenths of them.
    private static bool IsSameInstant(JsonElement was, JsonElement now) =>
        (was.ValueKind, now.ValueKind) == (JsonValueKind.String, JsonValueKind.String)
        && was.TryGetDateTimeOffset(out DateTimeOffset before) && now.TryGetDateTimeOffset(out DateTimeOffset after)
        && (before - after).Duration() <= TimeSpan.FromMicroseconds(1);
}
