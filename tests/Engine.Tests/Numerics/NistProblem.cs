using System.Numerics;
using System.Text.RegularExpressions;
using Calibrate.Engine.Numerics.LeastSquares;
using static System.Numerics.Complex;

namespace Calibrate.Engine.Tests.Numerics;

/// <summary>One of NIST's certified nonlinear regressions. Its derivatives are by complex step, which is exact to rounding.</summary>
internal sealed partial class NistProblem : ILeastSquaresProblem
{
    private const double ImaginaryStep = 1e-100;

    private static readonly (string Names, Model Model)[] Models =
    [
        ("Bennett5", (b, x) => b[0] * Power(b[1] + x[0], -1 / b[2])),
        ("BoxBOD Misra1a", (b, x) => b[0] * (1 - Exp(-b[1] * x[0]))),
        ("Chwirut1 Chwirut2", (b, x) => Exp(-b[0] * x[0]) / (b[1] + b[2] * x[0])),
        ("DanWood", (b, x) => b[0] * Power(x[0], b[1])),
        ("ENSO", (b, x) => b[0] + Wave(b[1], b[2], x[0] / 12) + Wave(b[4], b[5], x[0] / b[3]) + Wave(b[7], b[8], x[0] / b[6])),
        ("Eckerle4", (b, x) => b[0] / b[1] * Exp(-0.5 * Square((x[0] - b[2]) / b[1]))),
        ("Gauss1 Gauss2 Gauss3", (b, x) => b[0] * Exp(-b[1] * x[0]) + b[2] * Exp(-Square((x[0] - b[3]) / b[4])) + b[5] * Exp(-Square((x[0] - b[6]) / b[7]))),
        ("Hahn1 Thurber", (b, x) => Polynomial(b[..4], x[0]) / Polynomial([1, .. b[4..]], x[0])),
        ("Kirby2", (b, x) => Polynomial(b[..3], x[0]) / Polynomial([1, .. b[3..]], x[0])),
        ("Lanczos1 Lanczos2 Lanczos3", (b, x) => b[0] * Exp(-b[1] * x[0]) + b[2] * Exp(-b[3] * x[0]) + b[4] * Exp(-b[5] * x[0])),
        ("MGH09", (b, x) => b[0] * Polynomial([0, b[1], 1], x[0]) / Polynomial([b[3], b[2], 1], x[0])),
        ("MGH10", (b, x) => b[0] * Exp(b[1] / (x[0] + b[2]))),
        ("MGH17", (b, x) => b[0] + b[1] * Exp(-x[0] * b[3]) + b[2] * Exp(-x[0] * b[4])),
        ("Misra1b", (b, x) => b[0] * (1 - 1 / Square(1 + b[1] * x[0] / 2))),
        ("Misra1c", (b, x) => b[0] * (1 - Power(1 + 2 * b[1] * x[0], -0.5))),
        ("Misra1d", (b, x) => b[0] * b[1] * x[0] / (1 + b[1] * x[0])),
        ("Nelson", (b, x) => b[0] - b[1] * x[0] * Exp(-b[2] * x[1])),
        ("Rat42", (b, x) => b[0] / (1 + Exp(b[1] - b[2] * x[0]))),
        ("Rat43", (b, x) => b[0] / Power(1 + Exp(b[1] - b[2] * x[0]), 1 / b[3])),
        ("Roszman1", (b, x) => b[0] - b[1] * x[0] - Arctangent(b[2] / (x[0] - b[3])) / Math.PI),
    ];

    private readonly Model model;
    private readonly (double Y, double[] X)[] observations;
    private readonly double[][] table;

    public NistProblem(string name)
    {
        string[] lines = File.ReadAllLines(SharedData.PathOf($"reference/nist-strd/{name}.dat"));
        model = Models.Single(entry => entry.Names.Split(' ').Contains(name)).Model;
        table = [.. lines.Select(line => ParameterLine().Match(line)).Where(match => match.Success).Select(match => Numbers(match.Groups[1].Value))];
        observations =
        [
            .. lines.Skip(Array.FindLastIndex(lines, line => line.StartsWith("Data:", StringComparison.Ordinal)) + 1).Select(Numbers).Where(row => row.Length > 0)
                .Select(row => (name == "Nelson" ? Math.Log(row[0]) : row[0], row[1..])),
        ];
    }

    private delegate Complex Model(Complex[] b, double[] x);

    public static IEnumerable<string> Names => Models.SelectMany(entry => entry.Names.Split(' '));

    public int ResidualCount => observations.Length;

    public double[] Certified => Column(2);

    public double[] CertifiedStandardErrors => Column(3);

    public double[] Start(int which) => Column(which);

    public void Linearise(ReadOnlySpan<double> point, Linearisation into)
    {
        Complex[] b = Lift(point);
        Complex[] Stepped(int parameter) => [.. b.Select((value, j) => j == parameter ? value + new Complex(0, ImaginaryStep) : value)];
        into.Set([.. observations.Select(row => model(b, row.X).Real - row.Y)], (i, j) => model(Stepped(j), observations[i].X).Imaginary / ImaginaryStep);
    }

    private static Complex[] Lift(ReadOnlySpan<double> point) => [.. point.ToArray().Select(value => (Complex)value)];

    private static Complex Square(Complex z) => z * z;

    private static Complex Power(Complex z, Complex exponent) => Exp(exponent * new Complex(Math.Log(z.Real), z.Imaginary / z.Real));

    private static Complex Arctangent(Complex z) => new(Math.Atan(z.Real), z.Imaginary / (1 + z.Real * z.Real));

    private static Complex Wave(Complex cosine, Complex sine, Complex turns)
    {
        Complex angle = 2 * Math.PI * turns;
        (double sin, double cos) = Math.SinCos(angle.Real);
        return cosine * new Complex(cos, -sin * angle.Imaginary) + sine * new Complex(sin, cos * angle.Imaginary);
    }

    private static Complex Polynomial(Complex[] coefficients, double x) => coefficients.Reverse().Aggregate((sum, coefficient) => sum * x + coefficient);

    private static double[] Numbers(string line) => [.. line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(double.Parse)];

    [GeneratedRegex(@"^\s*b\d\s*=(.*)$")]
    private static partial Regex ParameterLine();

    private double[] Column(int index) => [.. table.Select(row => row[index])];
}
