using System.Numerics;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using CsCheck;

namespace Calibrate.Engine.Tests.Numerics;

/// <summary>One period of the coupled economy, as a function of (M, T, K, μ, s), through each number type.</summary>
public class NumberTypeTests
{
    private const int Inputs = 5;

    private static readonly PolicyProblem Problem = new(
        PolicyCase.Of(Presets.Get("cdice"), GamsEconomy.Dice2016R, PolicyRule.None, Parameters.Overrides.None));

    private static readonly Gen<double[]> Points = Gen.Select(
        Gen.Double[700, 2500], Gen.Double[0.5, 7], Gen.Double[100, 5000], Gen.Double[0.05, 1.2], Gen.Double[0.1, 0.5], (m, t, k, mu, s) => new[] { m, t, k, mu, s });

    [Fact]
    public void Dual_derivatives_agree_with_finite_differences() => Points.ForAll(30, point =>
    {
        double[] gradient = Gradient(point);
        for (int i = 0; i < Inputs; i++)
        {
            Near.Relative(CentralDifference(point, i, at => Objective(Real.Constants<Real>(at)).Value), gradient[i], 1e-5, $"input {i}");
        }
    });

    [Fact]
    public void Taped_gradient_and_Hessian_agree_with_duals_and_their_differences() => Points.ForAll(30, point =>
    {
        Tape tape = new(Inputs);
        tape.Begin();
        Taped result = Objective([.. point.Select((value, i) => Tape.Input(i, value))]);
        (Rows gradient, Rows hessian) = (new(1, Inputs), new(Inputs, Inputs));
        tape.AddGradient(gradient, 0, result, 1);
        tape.Seed(result, 1);
        tape.AddHessian(hessian);

        for (int i = 0; i < Inputs; i++)
        {
            Near.Relative(Gradient(point)[i], gradient[0][i], 1e-11);
            for (int j = 0; j < Inputs; j++)
            {
                double expected = CentralDifference(point, j, at => Gradient(at)[i]);
                Near.Absolute(expected, hessian[i][j], 1e-5 * (Math.Abs(expected) + Math.Abs(gradient[0][i] / point[j]) * 1e-3), $"({i}, {j})");
            }
        }
    });

    [Fact]
    public void Each_lane_gives_what_a_double_gives() => Points.Array[Lanes.Count].ForAll(10, points =>
    {
        Lanes result = Objective([.. Enumerable.Range(0, Inputs).Select(i => new Lanes(new Vector<double>([.. points.Select(point => point[i])])))]);
        Assert.All(points.Index(), lane => Near.Relative(Objective(Real.Constants<Real>(lane.Item)).Value, result.Values[lane.Index], 1e-12));
    });

    private static T Objective<T>(T[] z)
        where T : unmanaged, IReal<T>
    {
        T[] state = [z[0], 765.0, 1800.0, z[1], 0.3, z[2]];
        T welfare = Problem.Bind<T>().Step(3, state, [z[3], z[4], 0.0, 0.0], new T[Problem.LimitCount]);
        return 1e-3 * welfare - state[3] * state[3] - 1e-2 * state[0] + T.Log(state[5]);
    }

    private static double[] Gradient(double[] point)
    {
        Dual result = Objective([.. point.Select(Dual.Variable)]);
        return [.. Enumerable.Range(0, Inputs).Select(result.Derivative)];
    }

    private static double CentralDifference(double[] point, int input, Func<double[], double> function)
    {
        double step = 1e-4 * point[input];
        double At(double shift) => function([.. point.Select((value, i) => i == input ? value + shift : value)]);
        return (At(step) - At(-step)) / (2 * step);
    }
}
