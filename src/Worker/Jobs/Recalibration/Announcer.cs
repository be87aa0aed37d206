using System.Text;
using System.Text.Json;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;
using Serilog;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>Posts each finished recalibration to the operator's webhook. What is owed is kept in the store, so a restart loses none.</summary>
internal sealed class Announcer(Uri? webhook, Database database, RunArchive archive, ILogger log) : IDisposable
{
    private const int MostTries = 8;

    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false }) { Timeout = TimeSpan.FromSeconds(10) };

    public int Tries => webhook is null ? 0 : MostTries;

    /// <summary>Sends the oldest one that is owed. If that fails it pauses, twice as long each time.</summary>
    public async Task SendNext(CancellationToken cancellation)
    {
        if (webhook is null || database.Read(store => store.Runs.Where(run => run.AnnouncementsLeft > 0 && run.FinishedAt != null).Min(run => (long?)run.Id)) is not long id)
        {
            return;
        }

        Run owed = archive.Get(id);
        string? failure = await Post(owed, cancellation);
        int left = failure is null ? 0 : owed.AnnouncementsLeft - 1;
        database.Write(store => store.Runs.Where(run => run.Id == id).ExecuteUpdate(row => row.SetProperty(run => run.AnnouncementsLeft, left)));
        if (failure is not null)
        {
            log.Warning("Run {RunId} was not announced ({Left} tries left): {Cause}", id, left, failure);
            await Task.Delay(TimeSpan.FromSeconds(1 << (MostTries - left)), cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    // Chat services show the field "text".
    private static string Message(Run run)
    {
        StoredCalibration? main = run.Calibrations.FirstOrDefault();
        string?[] sentences =
        [
            run.Doubts.Count > 0 ? run.Outcome : null,
            $"Calibrate run {run.Id}: {Json.NameOf(run.State)}.",
            run.Error,
            run.Doubts.Count > 0 ? null : run.Outcome,
            main?.Scc is double scc ? $"Its SCC is {scc:F2} {main.SccUnit}." : null,
            main?.Override is string reason ? $"Overridden: {reason}" : null,
        ];
        string text = string.Join(' ', sentences.OfType<string>());
        return JsonSerializer.Serialize(
            new { Version = 1, Text = text, RunId = run.Id, run.State, run.Outcome, run.Held, run.Doubts, run.Error, Calibration = main },
            Json.Compact);
    }

    private async Task<string?> Post(Run run, CancellationToken cancellation)
    {
        try
        {
            using StringContent body = new(Message(run), Encoding.UTF8, "application/json");
            using HttpResponseMessage response = await http.PostAsync(webhook, body, cancellation);
            return response.IsSuccessStatusCode ? null : $"the webhook answered {(int)response.StatusCode}.";
        }
        catch (Exception fault) when (fault is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
        {
            return fault.Message;
        }
    }
}
