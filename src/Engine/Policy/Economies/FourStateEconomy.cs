using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Policy.Economies;

/// <summary>DICE-2007 in continuous-time form, at any step (Traeger, equations 2 to 8 and 13 to 16, and table 1).</summary>
internal sealed class FourStateEconomy : EconomyModel
{
    private const int ReportedYears = 400;
    private const int ShortestHorizonYears = 800;

    public static FourStateEconomy Model { get; } = new();

    public override string Name => "four-state";

    public override string Title => "DICE-2007 at any step (Traeger)";

    public override int StartYear => 2005;

    public override int PriceYear => 2005;

    public override double StartAtmosphereGtC => 808.9;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. SharedParameters(damage: 0.00284, backstopUsdPerTCo2: 1170 / Units.TonnesCo2PerTonneCarbon, inequalityAversion: 2),
        new("step", "yr", "Length of a period", 1, 0.1, 10),
    ];

    public override Economy Build(ParameterValues values)
    {
        double step = values["step"];
        int horizonYears = HorizonYears(t => InputsAt(t, values), values, ReportedYears, ShortestHorizonYears);
        return new Economy
        {
            Model = this,
            StepYears = step,
            Periods = [.. Enumerable.Range(0, (int)(horizonYears / step)).Select(n => InputsAt(n * step, values))],
            ReportedPeriods = (int)Math.Ceiling(ReportedYears / step - 1e-9) + 1,
            InitialCapitalTrillionUsd = 137,
            TimePreferencePerYear = values["timePreference"],
            InequalityAversion = values["inequalityAversion"],
            Damage = new Damage(DamageForm.Ratio, values["damage"]),
            AbatementExponent = 2.8,
            CapitalRetention = 1 - 0.1 * step,
            FixedSavingPeriods = (int)Math.Ceiling(30 / step),
        };
    }

    private PeriodInputs InputsAt(double t, ParameterValues values)
    {
        // Q = (aL)^0.7 K^0.3 with L in millions, so A = (1000 a)^0.7. The paper counts carbon where the solver counts CO2.
        double labourEfficiency = 0.0058 * Math.Exp(0.0131 * (1 - Math.Exp(-0.001 * t)) / 0.001);
        return new PeriodInputs(
            Year: Math.Round(StartYear + t, 9),
            PopulationMillions: 6514 + (8600 - 6514) * (1 - Math.Exp(-0.035 * t)),
            Productivity: Math.Pow(1000 * labourEfficiency, 1 - Economy.CapitalShare),
            IntensityGtCo2PerTrillionUsd: Units.TonnesCo2PerTonneCarbon * 0.1342 * Math.Exp(-0.0073 * (1 - Math.Exp(-0.003 * t)) / 0.003),
            BackstopUsdPerTCo2: values["backstop"] * (1 + Math.Exp(-0.005 * t)) / 2,
            LandGtCo2PerYear: Units.TonnesCo2PerTonneCarbon * 1.1 * Math.Exp(-0.0105 * t),

            // A step is forced by its end's value, and the paper forces the step from t by EF(t): so this is EF one step earlier.
            OtherForcingWPerM2: -0.06 + 0.0036 * Math.Min(t - values["step"], 100),
            DiscountFactor: Math.Exp(-values["timePreference"] * t),
            LargestAbatement: 1,
            BaselinePriceUsdPerTCo2: t < 225 ? Math.Pow(1.02, t) : double.PositiveInfinity);
    }
}
