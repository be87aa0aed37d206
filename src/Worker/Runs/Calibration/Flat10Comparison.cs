using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>A model's flat10 metrics beside those of a calibration: its own if it has one, else the main one.</summary>
internal sealed record Flat10Comparison(string Model, string Member, string Calibration, Flat10 OfModel, Flat10 OfCalibration)
{
    /// <param name="climates">The main one first, each with the model that it was fitted to.</param>
    public static Flat10Comparison[] Of(RunContext context, IEnumerable<(string? Model, CalibrationFile File)> climates) =>
    [
        .. from flat in context.Prepared.Runs
           where flat.Experiment == Experiments.Flat10
           let climate = climates.FirstOrDefault(one => one.Model == flat.Model, climates.First()).File.ToClimate()
           let ofModel = Flat10.Of(
               flat.WarmingK, Branch(flat, Experiments.Flat10Zec, context)?.WarmingK,
               Branch(flat, Experiments.Flat10Cdr, context)?.WarmingK)
           select new Flat10Comparison(flat.Model, flat.Member, climate.Name, ofModel, Flat10.Of(climate)),
    ];

    public static IEnumerable<ModelRun> Runs(RunContext context) =>
        context.Prepared.Runs.Where(run => run.Experiment == Experiments.Flat10)
        .SelectMany(flat => new[] { flat, Branch(flat, Experiments.Flat10Zec, context), Branch(flat, Experiments.Flat10Cdr, context) }).OfType<ModelRun>();

    private static ModelRun? Branch(ModelRun flat, string experiment, RunContext context) =>
        TemperatureTargets.SiblingOf(flat, experiment, context.Prepared.Runs);
}
