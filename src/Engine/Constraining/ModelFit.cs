using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Constraining;

/// <summary>One climate model's place in the prior: the geometric mean of the fits to its runs.</summary>
internal sealed record ModelFit(string Model, double[] Values)
{
    public static Catalogue<TemperatureModel> Emulators { get; } =
        new([ThreeLayer.Model, TwoLayer.Model], model => model.Name);

    /// <summary>The CMIP6 models.</summary>
    public static ModelFit[] BuiltIn(TemperatureModel emulator) =>
    [
        .. Benchmarks.BuiltIn.Rows(Benchmarks.BuiltIn.FitsTable).Where(row => row[0] == emulator.Name)
            .Select(row => new ModelFit(row[1], [.. row[2..].Where(cell => cell.Length > 0).Select(double.Parse)])),
    ];

    /// <summary>From each abrupt-4xCO2 run.</summary>
    /// <param name="fitOf"><see cref="Fit"/>, or a memory of it.</param>
    /// <returns>The models, and the reason for each run that gives nothing.</returns>
    public static (ModelFit[] Models, string[] Dropped) Of(
        IEnumerable<ModelRun> runs, TemperatureModel emulator, Func<ModelRun, (double[] Values, string? Fault)> fitOf,
        CancellationToken cancellation)
    {
        ModelRun[] abrupt = [.. runs.Where(run => run.Experiment == Experiments.Abrupt4xCo2)];
        var fits = abrupt.Zip(
            Concurrently.Map(abrupt, fitOf, cancellation), (run, fit) => (Run: run, fit.Values, fit.Fault)).ToArray();
        ModelFit[] models =
        [
            .. fits.Where(fit => fit.Fault is null).GroupBy(fit => fit.Run.Model, fit => fit.Values)
                .Select(model => new ModelFit(
                model.Key,
                [.. emulator.Parameters.Select((_, index) => Math.Exp(model.Average(values => Math.Log(values[index]))))])),
        ];
        return (models, [.. fits.Where(fit => fit.Fault is not null).Select(fit => $"{$"{fit.Run.Model} {fit.Run.Member}".Trim()}: {fit.Fault}")]);
    }

    /// <summary>With efficacy free and AR(1) noise.</summary>
    public static (double[] Values, string? Fault) Fit(
        ModelRun run, TemperatureModel emulator, CancellationToken cancellation)
    {
        TemperatureFitSettings settings = new() { Model = emulator.Name, Free = ["efficacy"], Noise = NoiseModel.Ar1 };
        TemperatureTarget target = new(run.Model, "model output", run, null, null);
        if (TemperatureFit.Obstacle(target, settings) is string obstacle)
        {
            return ([], obstacle);
        }

        FitProblem problem = TemperatureFit.Problem(target, settings);
        Optimum optimum = problem.Solve(cancellation);
        ParameterValues values = optimum.Values;
        Parameter? onBound =
            emulator.Parameters.FirstOrDefault(one => values[one.Name] == one.Minimum || values[one.Name] == one.Maximum);
        string? fault = optimum.Solution.Converged switch
        {
            false => "The fit did not converge.",
            true when onBound is not null => $"{onBound.Name} rests on the edge of its range.",
            true => FitChecks.Of(FitSummary.Of(problem, optimum)).FirstOrDefault(check => !check.Passed)?.Finding,
        };
        return (values.Span.ToArray(), fault);
    }
}
