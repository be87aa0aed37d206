using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Constraining;

namespace Calibrate.Benchmarks.Peers;

/// <summary>
/// From 100,000 draws to a finished ensemble, against NumPy on the same prior and history. Run it from the checkout.
/// </summary>
internal sealed class ConstrainPeers : IMeasurement
{
    private const int Draws = 100_000;

    public string Name => "constrain";

    public async Task RunAsync(TextWriter output)
    {
        static PeerRun Ours(int draws, int? threads = null) => PeerRun.Timed("", () =>
        {
            ConstrainedEnsemble ensemble =
                Constrainer.Run(
                    new() { Draws = draws }, History.BuiltIn, ModelFit.BuiltIn(ThreeLayer.Model), CancellationToken.None,
                    threads).Ensemble;
            return [Spread.Of(ensemble.EcsK()).P50, Spread.Of(ensemble.Column("r0")).P50];
        },
        TimeSpan.FromSeconds(4));

        PeerRun ours = Ours(Draws);
        bool IsAccurate(PeerRun run) =>
            run.Values.Zip(ours.Values).All(pair => Math.Abs(pair.First / pair.Second - 1) < 0.03);
        output.WriteLine($"Calibrate: {ours.Seconds:F3} s on {Environment.ProcessorCount} threads");
        output.WriteLine(
            ours.Against("NumPy", await PeerRun.OfPython("numpy_constrain.py", "benchmarks-data", $"{Draws}"), IsAccurate));
        output.WriteLine($"ten times the draws: {Ours(10 * Draws).Seconds / ours.Seconds:F1} times the time");
        foreach (int draws in (int[])[Draws, 10 * Draws])
        {
            output.WriteLine(
                $"the whole command, {draws} draws: "
                    + $"{await ProcessCost.Median(3, () => CompiledTool.Run("constrain", "--draws", $"{draws}"))}");
        }
    }
}
