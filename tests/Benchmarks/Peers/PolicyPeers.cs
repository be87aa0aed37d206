using Calibrate.Engine.Policy;
using Calibrate.Engine.Published;

namespace Calibrate.Benchmarks.Peers;

/// <summary>
/// The optima of dice-2016r and dice-2023 on one thread, from one first guess, to 1e-5 in the objective and in warming
/// up to 2300.
/// </summary>
internal sealed class PolicyPeers : IMeasurement
{
    private const double Accuracy = 1e-5;

    public string Name => "policy-peers";

    public async Task RunAsync(TextWriter output)
    {
        await Compare("dice-2016r", output);
        await Compare("dice-2023", output);
    }

    private static async Task Compare(string preset, TextWriter output)
    {
        PolicyCase question = Verification.CaseOf(preset, PolicyRule.Optimal);
        var ours = PeerRun.Timed("", () =>
        {
            PolicyResult result = PolicySolver.Solve(question);
            return [result.Welfare!.Value, .. result.Paths.Temperature];
        });

        output.WriteLine($"{preset}, Calibrate: {1000 * ours.Seconds:F2} ms");
        output.WriteLine(ours.Against(
            "Ipopt",
            await PeerRun.OfCpp("ipopt_dice.cpp", ["-lipopt", "-ladolc"], preset),
            run => run.Values.Zip(ours.Values).All(pair => Math.Abs(pair.First - pair.Second) <= Accuracy)));
    }
}
