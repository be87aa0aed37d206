using Calibrate.Engine;
using Calibrate.Engine.Fitting;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;

namespace Calibrate.Worker.Tests.Checks;

/// <summary>Takes data as far as a fit or a price, as the commands do.</summary>
internal static class Fitted
{
    public static RunContext Context(DataSet data, string settings = "{}") =>
        new(RunSpecification.Parse(settings, "spec"), data, PreparedData.From(data, new()), default);

    public static FitResult Only(DataSet data, string settings = "{}") =>
        Assert.Single(HalfFits.OfTemperature(Context(data, settings), null).Fits);

    public static string Refusal(DataSet data) => Assert.Throws<InputException>(() => Only(data)).Cause;

    /// <param name="fields">More of the specification, each followed by a comma.</param>
    public static CalibrationRunResult Run(
        DataSet data, string fields = "", string economy = "dice-2016r") => (CalibrationRunResult)RunKinds.Run(Context(
        data,
        $$"""{ {{fields}} "economies": ["{{economy}}"], "policies": ["optimal"], "climates": [], "simplify": {"enabled": false}, "uncertainty": {"enabled": false} }""")).Result;

    /// <summary>The first line that a message offers for the corrections file.</summary>
    public static string OfferIn(string message) => message.Split('`')[1];
}
