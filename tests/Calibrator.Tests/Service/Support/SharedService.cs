namespace Calibrate.Calibrator.Tests.Service.Support;

/// <summary>One embedded service for all the tests of a class.</summary>
public sealed class SharedService : IAsyncLifetime
{
    internal ScratchFolder Home { get; } = new();

    internal ServiceProcess Process { get; private set; } = null!;

    internal ApiClient Api { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Process = await ServiceProcess.Serve(
            Home.Root, "Limits__UploadMegabytes=1", "Limits__RunCalibrations=8",
            $"Limits__PriceSeconds={Wait.Patience.TotalSeconds}");
        Api = new ApiClient(Process);
    }

    public ValueTask DisposeAsync()
    {
        Api?.Dispose();
        Process?.Dispose();
        Home.Dispose();
        return ValueTask.CompletedTask;
    }
}
