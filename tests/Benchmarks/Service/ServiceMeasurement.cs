using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Testing;

namespace Calibrate.Benchmarks.Service;

/// <summary>A measurement of real service processes, in a home folder that goes away afterwards.</summary>
internal abstract class ServiceMeasurement
{
    private int submitted;

    public async Task RunAsync(TextWriter output)
    {
        using ScratchFolder home = new();
        await Measure(home.Root, output);
    }

    protected static async Task<int> Count(ApiClient api, string state) => (await api.Get($"/api/runs?pageSize=1&state={state}")).GetProperty("total").GetInt32();

    protected abstract Task Measure(string home, TextWriter output);

    /// <summary>A run unlike any before it, so that it can reuse nothing.</summary>
    protected Task<long> SubmitNew(ApiClient api, string fields = ApiClient.Quick) =>
        api.Submit($$""" {{fields}}, "set": {"damage": {{0.002 + (1e-7 * ++submitted)}}} """);
}
