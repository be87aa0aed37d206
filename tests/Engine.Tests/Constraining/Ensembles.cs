using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Constraining;

namespace Calibrate.Engine.Tests.Constraining;

internal static class Ensembles
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static ConstrainedEnsemble Usual => Constrainer.Usual.Ensemble;

    public static Constrained With(ConstrainSettings settings, int? threads = null) =>
        Constrainer.Run(
            settings, History.BuiltIn, ModelFit.BuiltIn(ModelFit.Emulators.Get(settings.Model, "model")), Cancellation,
            threads);

    /// <param name="targets">Each as NAME=VALUE.</param>
    public static Constrained WithTargets(params string[] targets) =>
        With(new() { Target = targets.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]) });

    public static ModelFit[] Prior => ModelFit.BuiltIn(ThreeLayer.Model);

    public static Spread Reached(this Constrained found, Constraint quantity) =>
        Spread.Of(found.Quantities[(int)quantity].Reached);

    /// <param name="expected">The 5th, 50th and 95th percentiles, as the specification prints them.</param>
    public static void Within(string expected, Spread actual, double tolerance, double? inTails = null)
    {
        double[] triple = [.. expected.Split(',').Select(double.Parse)];
        Near.Absolute(triple[0], actual.P5, inTails ?? tolerance, "5 %");
        Near.Absolute(triple[1], actual.P50, tolerance, "median");
        Near.Absolute(triple[2], actual.P95, inTails ?? tolerance, "95 %");
    }
}
