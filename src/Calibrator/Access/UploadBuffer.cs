using Calibrate.Engine;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Access;

/// <summary>
/// Receives an upload before the page or the API sees it, because both would take a full disk for a bad form.
/// </summary>
internal sealed class UploadBuffer(RequestDelegate next)
{
    public async Task InvokeAsync(HttpContext http)
    {
        if (HttpMethods.IsPost(http.Request.Method) && RequestGuard.IsUpload(http.Request))
        {
            // ASP.NET Core buffers large parts there, so they are cleared away with the rest after a kill.
            Environment.SetEnvironmentVariable("ASPNETCORE_TEMP", Scratch.Root);
            try
            {
                await http.Request.ReadFormAsync(http.RequestAborted);
            }
            catch (Exception fault) when (IsSendersFault(fault))
            {
                throw new InputException(
                    "files", $"must be sent as multipart/form-data, as curl -F files=@tas.nc does. {fault.Message}");
            }
        }

        await next(http);
    }

    private static bool IsSendersFault(Exception fault) =>
        fault is InvalidOperationException or InvalidDataException or (IOException and not BadHttpRequestException)
            && !Outage.IsDiskFull(fault);
}
