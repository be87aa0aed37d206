using Calibrate.Engine;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>
/// How a climate that is priced by name stands with the four tests. Naming a rejected climate overrides the rejection,
/// and the answer says so; a fit that did not converge is not priced at all.
/// </summary>
internal sealed record Standing(bool Accepted, IReadOnlyList<string> Warnings)
{
    public static Standing Of(ClimateModel climate, RunContext context)
    {
        if (climate.FailedFits is [string failure, ..])
        {
            throw new InputException(climate.Name, $"cannot be priced. {failure}");
        }

        Acceptance acceptance = context.Test(climate);
        string[] rejection = acceptance.Accepted
            ? []
            : [$"{climate.Name} is rejected{(climate.FitFaults.Any() ? "" : " by the four tests")}, and priced only because it was named. {string.Join(" ", acceptance.Reasons)}"];
        return new Standing(acceptance.Accepted, [.. rejection, .. climate.Warnings()]);
    }
}
