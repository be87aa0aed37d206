using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// Climates like the models': the parameters' logarithms are normal, with the models' mean and 1.25² times their covariance.
/// A draw is the emulator's parameters, then the factor on each agent's forcing, then a standard normal for the weather.
/// </summary>
internal sealed class ClimatePrior
{
    private const double Widening = 1.25;
    private const double OceanCapacityWYrPerM2K = 350;

    private readonly double[] meanLog;
    private readonly double[][] factor;
    private readonly Spread[] agentScales = [.. Ar6.AgentScales];
    private readonly (double Least, double Most)[] ranges;

    public ClimatePrior(TemperatureModel emulator, IReadOnlyList<ModelFit> models)
    {
        Emulator = emulator;
        ranges = [.. emulator.Parameters.Select(parameter => (parameter.Minimum, parameter.Maximum))];
        Capacities = CapacitiesOf(emulator);
        Matrix<double> logs = Matrix<double>.Build.DenseOfRowArrays(models.Select(model => model.Values)).PointwiseLog();
        meanLog = (logs.ColumnSums() / models.Count).ToArray();
        Matrix<double> centred = logs.MapIndexed((_, column, value) => value - meanLog[column]);
        factor =
            (Widening * (centred.TransposeThisAndMultiply(centred) / (models.Count - 1)).Cholesky().Factor).ToRowArrays();
    }

    public TemperatureModel Emulator { get; }

    public int ParameterCount => meanLog.Length;

    public int DrawSize => ParameterCount + Ar6.AgentScales.Count + 1;

    private int[] Capacities { get; }

    /// <summary>Where each layer's heat capacity stands among the parameters, top first.</summary>
    public static int[] CapacitiesOf(TemperatureModel emulator) =>
        [.. emulator.Parameters.Index().Where(one => one.Item.Name is "C" or "Cmid" or "C0").Select(one => one.Index)];

    public void Draw(int seed, long number, Span<double> draw)
    {
        RandomStream random = new(seed, number);
        Span<double> scores = stackalloc double[draw.Length];
        random.Normals(scores);
        for (int row = 1; row < ParameterCount; row++)
        {
            double log = meanLog[row];
            for (int column = 0; column <= row; column++)
            {
                log += factor[row][column] * scores[column];
            }

            draw[row] = Math.Exp(log);
        }

        // F4x comes first, so its standard score is the first. It takes AR6's scale, which published forcing assumes.
        draw[0] = 2 * Ar6.DoublingForcing.AtScore(scores[0]);
        for (int agent = 0; agent < agentScales.Length; agent++)
        {
            draw[ParameterCount + agent] = agentScales[agent].AtScore(scores[ParameterCount + agent]);
        }

        draw[^1] = scores[^1];
    }

    /// <summary>Within the emulator's ranges, and with no more heat capacity than the ocean has.</summary>
    public bool IsPossible(ReadOnlySpan<double> draw)
    {
        double capacity = 0;
        foreach (int index in Capacities)
        {
            capacity += draw[index];
        }

        for (int index = 0; index < ParameterCount; index++)
        {
            if (draw[index] < ranges[index].Least || draw[index] > ranges[index].Most)
            {
                return false;
            }
        }

        return capacity <= OceanCapacityWYrPerM2K;
    }
}
