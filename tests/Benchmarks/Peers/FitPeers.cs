using System.Runtime.InteropServices;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Climates;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Calibrate.Benchmarks.Peers;

/// <summary>
/// The two-layer fit of the 16 CMIP5 models on one thread, from one start, with exact derivatives, to five digits in every
/// parameter. Run it from the checkout, with the reference data beside it.
/// </summary>
internal sealed class FitPeers : IMeasurement
{
    private const string Folder = "../shared/data/cmip5/anomalies";
    private const double Accuracy = 1e-5;

    public string Name => "fit-peers";

    public async Task RunAsync(TextWriter output)
    {
        string[] files = [.. Directory.GetFiles(Folder, "*abrupt4xCO2*").Order(StringComparer.Ordinal)];
        FitProblem[] problems =
            [.. files.Select(file => TemperatureFit.Problem(TemperatureTargets.Of(RunContext.Load(new RunSpecification { Data = [file] })).Runs.Single(), new()))];

        var ours = PeerRun.Timed("", () => [.. problems.SelectMany(problem => problem.Solve().Solution.Point)]);
        bool IsAccurate(PeerRun run) =>
            run.Values.Length == ours.Values.Length && run.Values.Zip(ours.Values).All(pair => Math.Abs(pair.First / pair.Second - 1) <= Accuracy);

        output.WriteLine($"Calibrate: {1000 * ours.Seconds:F2} ms for {problems.Length} fits");
        output.WriteLine(ours.Against("Ceres", await PeerRun.OfCpp("ceres_fit.cpp", ["-lceres", "-lglog"], files), IsAccurate));
        output.WriteLine(ours.Against("SciPy", await PeerRun.OfPython("scipy_fit.py", files), IsAccurate));
        IEnumerable<PeerRun> mathNet =
            from scaled in new[] { true, false }
            from tolerance in new[] { 1e-6, 1e-7, 1e-8, 1e-10 }
            select PeerRun.Timed(
                $"{(scaled ? "scaled" : "unscaled")}/{tolerance:G1}", () => [.. problems.SelectMany(problem => MathNetFit(problem, scaled, tolerance))], TimeSpan.FromSeconds(1));
        output.WriteLine(ours.Against("MathNet", mathNet, IsAccurate));
    }

    // MathNet is given our own residuals and derivatives, and no bounds, which never bind here and only slow it.
    private static Vector<double> MathNetFit(FitProblem problem, bool scaled, double tolerance)
    {
        var objective = Objective.Of(problem.Experiments, []);
        DifferentiatedResiduals residuals = problem.Space.Differentiate(objective);
        Vector<double> start = Vector<double>.Build.DenseOfEnumerable(problem.Space.Free.Select(parameter => parameter.Default));
        Vector<double> zeros = Vector<double>.Build.Dense(residuals.ResidualCount);
        using Linearisation derivatives = new(zeros.Count, start.Count);

        Vector<double> Values(Vector<double> point, Vector<double> _) => Vector<double>.Build.Dense(objective.At(problem.Space.ValuesAt(point.AsArray()).Span));

        Matrix<double> Jacobian(Vector<double> point, Vector<double> _)
        {
            residuals.Linearise(point.AsArray(), derivatives);
            ReadOnlySpan<Dual> rows = derivatives.Block(0);
            double[] byColumn = new double[zeros.Count * point.Count];
            for (int j = 0; j < point.Count; j++)
            {
                for (int i = 0; i < rows.Length; i++)
                {
                    byColumn[j * rows.Length + i] = MemoryMarshal.Cast<Dual, double>(rows.Slice(i, 1))[j + 1];
                }
            }

            return Matrix<double>.Build.Dense(zeros.Count, point.Count, byColumn);
        }

        LevenbergMarquardtMinimizer minimiser = new(initialMu: 1e-6, stepTolerance: tolerance, maximumIterations: 200);
        return minimiser.FindMinimum(ObjectiveFunction.NonlinearModel(Values, Jacobian, zeros, zeros), start, scales: scaled ? start : null).MinimizingPoint;
    }
}
