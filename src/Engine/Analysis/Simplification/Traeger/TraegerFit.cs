using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Analysis.Simplification.Traeger;

/// <summary>
/// Fits Traeger's two equations, running freely, to a fuller climate along a solved path. The given ocean cooling can make any
/// delay follow one path, so the path alone does not fix the price of carbon: the fit also matches the discounted harm of pulses.
/// The climate sensitivity, its forcing and the pre-industrial atmosphere stay the full climate's.
/// </summary>
internal sealed class TraegerFit : IResiduals
{
    private const int PathYears = 200;
    private const double PulseGtC = 1;

    // The form cannot match both the path and the price. These errors count alike: root mean squares along the path, whose
    // weights fade with time, and relative errors in the harm of today's pulse and of each later one.
    private const double FadeYears = 80;
    private const double AtmosphereScaleGtC = 10;
    private const double WarmingScaleK = 0.04;
    private const double FirstHarmScale = 0.005;
    private const double LaterHarmScale = 0.02;

    private static readonly int[] PulseYears = [0, 30, 60, 100];

    private readonly PolicyProblem problem;
    private readonly PolicyPaths path;
    private readonly (double EmissionsGtCo2PerYear, OtherForcing Other)[] drivers;
    private readonly ClimateModel guess;
    private readonly Damage damage;
    private readonly double[] outputWorth;
    private readonly double[] fullHarms;

    public TraegerFit(PolicyCase full, PolicyPaths path)
    {
        (problem, this.path) = (new PolicyProblem(full), path);
        drivers = problem.DriversAlong(path);
        guess = Guess(full.Climate);

        // Where warming does no harm, any damage function serves to weigh it.
        damage = path.Scc[0] > 0 ? full.Economy.Damage : Damage.HowardSterner;

        // Discounted marginal utility × output, up to a constant.
        outputWorth =
        [
            .. full.Economy.Periods.Take(path.Year.Length).Select((given, n) =>
                given.DiscountFactor * Math.Pow(path.Consumption[n] / given.PopulationMillions, -full.Economy.InequalityAversion)
                * path.GrossOutput[n]),
        ];
        fullHarms = Real.Values(Respond(problem.BindClimate<Real>(), full.Climate.InitialState).PulseHarms);
    }

    public int Count => 2 * path.Year.Length + PulseYears.Length;

    private double StepYears => problem.Case.Economy.StepYears;

    /// <summary>How many periods start within so many years of the first.</summary>
    public int PeriodsIn(int years) => path.Year.Count(year => year <= path.Year[0] + years);

    public ClimateModel Run(CancellationToken cancellation)
    {
        Parameter[] parameters = [.. guess.Carbon.Values.Definitions, .. guess.Temperature.Values.Definitions];
        double[] values = [.. guess.Carbon.Values.Span, .. guess.Temperature.Values.Span];
        int[] free = [.. Enumerable.Range(0, values.Length).Where(i => parameters[i].IsFitted)];

        // A faster delay than one step would overshoot.
        double Highest(Parameter parameter) => parameter.Name == "warmingSpeed" ? Math.Min(parameter.Maximum, 1 / StepYears) : parameter.Maximum;

        values = new DifferentiatedResiduals(this, values, free).Improved(i => (parameters[i].Minimum, Highest(parameters[i])), iterationLimit: 200, cancellation);
        int split = guess.Carbon.Values.Span.Length;
        return guess with
        {
            Carbon = guess.Carbon with { Values = new(TraegerCarbon.Model.Parameters, values[..split]) },
            Temperature = guess.Temperature with { Values = new(TraegerTemperature.Model.Parameters, values[split..]) },
        };
    }

    public (double AtmosphereGtC, double WarmingK) LargestErrors(ClimateModel reduced)
    {
        (Real[] atmosphere, Real[] warming) = Simulate(reduced.Bind<Real>(StepYears), reduced.InitialState, pulsePeriod: -1);
        double Largest(Real[] run, double[] target) => Enumerable.Range(0, PeriodsIn(PathYears)).Max(n => Math.Abs(run[n].Value - target[n]));
        return (Largest(atmosphere, path.Atmosphere), Largest(warming, path.Temperature));
    }

    public void Evaluate<T>(ReadOnlySpan<T> parameters, Span<T> residuals)
        where T : unmanaged, IReal<T>
    {
        int split = guess.Carbon.Values.Span.Length;
        ClimateDynamics<T> climate = new(guess, parameters[..split], parameters[split..], StepYears, EulerForcing.StepEnd);
        (T[] atmosphere, T[] warming, T[] harms) = Respond(climate, guess.InitialState);
        for (int n = 0; n < path.Year.Length; n++)
        {
            double weight = Math.Sqrt(StepYears / FadeYears * Math.Exp(-n * StepYears / FadeYears));
            residuals[2 * n] = weight / AtmosphereScaleGtC * (atmosphere[n] - path.Atmosphere[n]);
            residuals[2 * n + 1] = weight / WarmingScaleK * (warming[n] - path.Temperature[n]);
        }

        for (int pulse = 0; pulse < harms.Length; pulse++)
        {
            residuals[2 * path.Year.Length + pulse] = (harms[pulse] / fullHarms[pulse] - 1.0) / (pulse == 0 ? FirstHarmScale : LaterHarmScale);
        }
    }

    private ClimateModel Guess(ClimateModel full)
    {
        ClimateModel paper = TraegerClimate.AtStep(TraegerClimate.Paper, StepYears);
        ParameterValues carbon = paper.Carbon.Values.With("Meq", full.BindCarbon<Real>().EquilibriumGtC.Value).With("removalYear", full.StartYear);
        ParameterValues temperature = paper.Temperature.Values
            .With("ecs", full.EquilibriumSensitivityK)
            .With("f2x", full.BindTemperature<Real>().DoublingForcingWPerM2.Value)
            .With("oceanYear", full.StartYear);
        return new ClimateModel(
            $"{full.Name}-traeger",
            paper.Carbon with { Values = carbon, InitialState = [path.Atmosphere[0]] },
            paper.Temperature with { Values = temperature, InitialState = [path.Temperature[0]] },
            full.StartYear,
            $"Traeger's reduction, fitted to {full.Name} in the {problem.Case.Economy.Model.Name} economy")
        { OwnEconomy = problem.Case.Economy.Model.Name, Era = full.Era, FailedFits = full.FailedFits, SourceHashes = full.SourceHashes };
    }

    private (T[] Atmosphere, T[] Warming, T[] PulseHarms) Respond<T>(ClimateDynamics<T> climate, double[] start)
        where T : unmanaged, IReal<T>
    {
        (T[] atmosphere, T[] warming) = Simulate(climate, start, pulsePeriod: -1);
        T Harm(int years) => Simulate(climate, start, PeriodsIn(years) - 1).Warming
            .Select((pulsed, n) => outputWorth[n] * (damage.NetShareOfOutput(0.0, warming[n]) - damage.NetShareOfOutput(0.0, pulsed)))
            .Aggregate((sum, part) => sum + part);
        return (atmosphere, warming, [.. PulseYears.Select(Harm)]);
    }

    private (T[] Atmosphere, T[] Warming) Simulate<T>(ClimateDynamics<T> climate, double[] start, int pulsePeriod)
        where T : unmanaged, IReal<T>
    {
        T[] state = Real.Constants<T>(start);
        (T[] atmosphere, T[] warming) = (new T[path.Year.Length], new T[path.Year.Length]);
        for (int n = 0; n < path.Year.Length; n++)
        {
            (atmosphere[n], warming[n]) = (climate.AtmosphereGtC(state), climate.WarmingK(state));
            double emissionsGtCPerYear = drivers[n].EmissionsGtCo2PerYear / Units.TonnesCo2PerTonneCarbon
                + (n == pulsePeriod ? PulseGtC / StepYears : 0);
            climate.Advance(state, emissionsGtCPerYear, drivers[n].Other, path.Year[n]);
        }

        return (atmosphere, warming);
    }
}
