using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Stochastic.Collocation;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>The shocks, the aversion to them, and the Gauss–Hermite rule that stands for a normal draw.</summary>
internal sealed class Risk
{
    public Risk(StochasticSettings settings, Economy economy)
    {
        Shocks = [.. Shock.Of(settings, economy)];
        Aversion = settings.RiskAversion ?? economy.InequalityAversion;

        // Golub and Welsch (1969): the nodes are the eigenvalues of the matrix of the Hermite polynomials' recurrence.
        Evd<double> rule = Matrix<double>.Build
            .Dense(settings.ShockNodes, settings.ShockNodes, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0)
            .Evd(Symmetricity.Symmetric);
        Draws = [.. rule.EigenValues.Select(value => value.Real)];
        Probabilities = [.. rule.EigenVectors.Row(0).Select(part => part * part)];
    }

    public IReadOnlyList<Shock> Shocks { get; }

    public double Aversion { get; }

    public double[] Draws { get; }

    public double[] Probabilities { get; }

    /// <summary>The certainty equivalent of a value at one state, over every combination of draws.</summary>
    public double CertaintyEquivalent(Func<State<double>, double> value, State<double> state, int firstShock = 0)
    {
        if (firstShock == Shocks.Count)
        {
            return value(state);
        }

        Real[] outcomes =
        [
            .. Draws.Select(draw => Shocks[firstShock].Strike(state, draw))
                .Select(struck => struck.LogGain + CertaintyEquivalent(value, struck.State, firstShock + 1)),
        ];
        return new PowerMean(Aversion).Of<Real>(Probabilities, outcomes).Value;
    }
}
