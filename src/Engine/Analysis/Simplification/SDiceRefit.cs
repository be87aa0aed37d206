using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Analysis.Simplification;

/// <summary>
/// Fits S-DICE's two equations to what they are used for, in place of one-step errors on one path. A point holds the temperature
/// equation's constant, persistence and slope and the carbon equation's persistence, and may go on with its constant and slope.
/// Wherever a search ends, the result is judged by its errors, which go with it.
/// </summary>
internal sealed class SDiceRefit(Yardstick yardstick, CancellationToken cancellation)
{
    // Errors that count alike.
    private const double WarmingScaleK = 0.1;
    private const double AtmosphereScaleGtC = 50;
    private const double PulseScaleK = 0.02;
    private const double SccScale = 0.001;

    private const double PulseGtC = 100;

    private static readonly double[] Lower = [-100, 0.01, 0, 0.5, -1000, 0];
    private static readonly double[] Upper = [100, 0.99999, 20, 1, 1000, 2];

    private double PeriodYears => yardstick.Case.Economy.StepYears;

    public ClimateModel ClimateAt(double[] point) => yardstick.Case.Climate
        .WithSDiceTemperature([.. point[..3], 0], PeriodYears)
        .WithSDiceCarbon(point is [_, _, _, _, double constant, double slope] ? [constant, point[3], slope, 0] : [0, point[3], 1, 0], PeriodYears);

    /// <summary>To free runs on the emissions of both policies, and to the warming that a pulse adds to each.</summary>
    public double[] ToFreeRuns(double[] start)
    {
        double[] target = FreeRuns(yardstick.Case.Climate);
        return Minimise(point => [.. FreeRuns(ClimateAt(point)).Zip(target, (simple, full) => simple - full)], start, iterationLimit: 40);
    }

    /// <summary>To the SCC after both policies are solved again. Their paths only decide among points that price alike.</summary>
    public double[] ToOutcome(double[] start)
    {
        double[] Errors(double[] point) =>
        [
            .. Yardstick.SolveBoth(yardstick.Case with { Climate = ClimateAt(point) }, cancellation).Zip(yardstick.Solves).SelectMany(pair =>
            {
                (PolicyPaths simple, PolicyPaths full) = (pair.First.Paths, pair.Second.Paths);
                return !pair.First.Converged ? [double.NaN] : (double[])
                [
                    .. simple.Scc.Zip(full.Scc, (a, b) => (a / b - 1) / SccScale).Take(yardstick.SccPeriods),
                    .. simple.Temperature.Zip(full.Temperature, (a, b) => (a - b) / WarmingScaleK).Take(yardstick.PathPeriods),
                    .. simple.Atmosphere.Zip(full.Atmosphere, (a, b) => (a - b) / AtmosphereScaleGtC).Take(yardstick.PathPeriods),
                ];
            }),
        ];

        return Minimise(Errors, start, iterationLimit: 12);
    }

    private double[] Minimise(Func<double[], double[]> errors, double[] start, int iterationLimit)
    {
        // The search starts from the intercept at today's atmosphere, which is nearly independent of the slope on ln M.
        double logMass = Math.Log(yardstick.Solves[0].Paths.Atmosphere[0]);
        double[] Shifted(double[] point, int sign) => [point[0] + sign * point[2] * logMass, .. point[1..]];

        DifferencedResiduals residuals = new(point => errors(Shifted(point, -1)), errors(start).Length);
        LeastSquaresSolution solution = BoundedLeastSquares.Minimise(
            residuals, Shifted(start, 1), Lower[..start.Length], Upper[..start.Length], iterationLimit, cancellation);
        return Shifted(solution.Point, -1);
    }

    private double[] FreeRuns(ClimateModel model)
    {
        PolicyProblem problem = new(yardstick.Case with { Climate = model });
        ClimateDynamics<Real> climate = problem.BindClimate<Real>();
        List<double> values = [];
        foreach (PolicyPaths path in yardstick.Solves.Select(solve => solve.Paths))
        {
            (Real[] state, Real[] pulsed) = (Real.Constants<Real>(model.InitialState), Real.Constants<Real>(model.InitialState));
            (double EmissionsGtCo2PerYear, OtherForcing Other)[] drivers = problem.DriversAlong(path);
            for (int n = 0; n < yardstick.PathPeriods - 1; n++)
            {
                double emissionsGtCPerYear = drivers[n].EmissionsGtCo2PerYear / Units.TonnesCo2PerTonneCarbon;
                climate.Advance(state, emissionsGtCPerYear, drivers[n].Other, path.Year[n]);
                climate.Advance(
                    pulsed, emissionsGtCPerYear + (n == 0 ? PulseGtC / PeriodYears : 0), drivers[n].Other, path.Year[n]);
                double warmingK = climate.WarmingK(state).Value;
                values.AddRange(
                    warmingK / WarmingScaleK, climate.AtmosphereGtC(state).Value / AtmosphereScaleGtC, (climate.WarmingK(pulsed).Value - warmingK) / PulseScaleK);
            }
        }

        return [.. values];
    }
}
