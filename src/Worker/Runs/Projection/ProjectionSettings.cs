using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Worker.Ingest.Preparation;

namespace Calibrate.Worker.Runs.Projection;

internal sealed record ProjectionSettings
{
    [Setting("Scenarios of the data, or built-in RCPs and SSPs, by name",
        Unset = "those of the data, else the RCPs, or for an ensemble the SSPs")]
    public IReadOnlyList<string>? Scenarios { get; init; }

    [Setting("What drives the climate; each one that a scenario gives is run")]
    public IReadOnlyList<ScenarioDriver> Drivers { get; init; } = Enum.GetValues<ScenarioDriver>();

    [Setting("The last year, unless the scenario ends sooner", Minimum = 1900, Maximum = 2500)]
    public int LastYear { get; init; } = 2100;

    [Setting("The years from which warming is measured")]
    public string BasePeriod { get; init; } = "1850-1900";

    [Setting("Scale a published total forcing to each climate's own forcing of doubled CO2")]
    public bool ScaleForcing { get; init; }

    public YearWindow BaseWindow()
    {
        const string Field = "projection.basePeriod";
        BasePeriod period = Ingest.Preparation.BasePeriod.Parse(BasePeriod, Field)!;
        return period.FirstYear >= EmissionsRun.StartYear && period.LastYear <= LastYear
            ? new(period.FirstYear, period.LastYear)
            : throw new InputException(Field, $"{period} is out of range. Allowed: years from {EmissionsRun.StartYear} to {LastYear}.");
    }
}
