using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Uncertainty;

/// <summary>The temperature parameters that one climate model's runs allow.</summary>
/// <param name="EffectiveDraws">How many independent draws these are worth; infinite if they are exact.</param>
internal sealed record ModelDraws(string Name, IReadOnlyList<double[]> Values, double EffectiveDraws);

/// <summary>What climates are drawn from. Every model counts once, and so does every carbon cycle.</summary>
/// <param name="CyclesAreDraws">The cycles stand for a posterior, and are not the whole of an ensemble.</param>
internal sealed record ClimatePopulation(IReadOnlyList<ModelDraws> Models, IReadOnlyList<double[]> Cycles, bool CyclesAreDraws = false)
{
    /// <summary>Draws go through every pair of a model and a cycle in turn, along diagonals so that any stretch is balanced.</summary>
    public (int Model, int Cycle) PairOf(int draw) => (draw % Models.Count, (draw / Models.Count + draw % Models.Count) % Cycles.Count);

    public (double[] Carbon, double[] Temperature) ValuesOf(int draw, int seed)
    {
        // The chains use the streams above zero.
        (int model, int cycle) = PairOf(draw);
        return (Cycles[cycle], Models[model].Values[new RandomStream(seed, -1L - draw).Index(Models[model].Values.Count)]);
    }
}
