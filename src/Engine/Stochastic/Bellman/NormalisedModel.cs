using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>
/// An economy with a two-state climate, per effective worker. Traeger's value V* (equations 19 and 22) is carried as v = ln x, where
/// x is the consumption per effective worker of today that, kept up for ever for everyone, would be as good: V* = S x^(1−η)/(1 − η),
/// with S the discounted person-years to come for each person of today. The Bellman equation is then two nested power means,
/// <code>x^(1−η) = max { w c^(1−η) + (1 − w) E[(x' A'/A)^(1−RRA)]^((1−η)/(1−RRA)) },   w = Δ/S,</code>
/// which has no sign to keep and holds at η = 1 too.
/// </summary>
internal sealed class NormalisedModel
{
    private readonly double[] personYearsToCome;

    public NormalisedModel(PolicyCase question)
    {
        Problem = new PolicyProblem(question);
        personYearsToCome = new double[Economy.Periods.Count + 1];
        for (int period = Economy.Periods.Count - 1; period >= 0; period--)
        {
            personYearsToCome[period] = PersonYears(period) + personYearsToCome[period + 1];
        }

        ClimateDynamics<Real> climate = Problem.BindClimate<Real>();
        Real[] state = Real.Constants<Real>(question.Climate.InitialState);
        Start = new(Math.Log(Economy.InitialCapitalTrillionUsd / EffectiveLabour(0)),
            climate.AtmosphereGtC(state).Value, climate.WarmingK(state).Value);
    }

    public PolicyProblem Problem { get; }

    public Economy Economy => Problem.Case.Economy;

    public State<double> Start { get; }

    /// <summary>AL, with L in millions, so that gross output in trillion USD is AL k^0.3.</summary>
    public double EffectiveLabour(int period) => LabourEfficiency(period) * Economy.Periods[period].PopulationMillions;

    /// <summary>ln(A'/A) on the trend.</summary>
    public double LogGrowth(int period) => Math.Log(LabourEfficiency(period + 1) / LabourEfficiency(period));

    /// <summary>w, the weight of a period's own consumption in its value.</summary>
    public double PresentWeight(int period) => PersonYears(period) / personYearsToCome[period];

    /// <summary>β of Traeger's equation 20. A risky growth rate counts as its certainty equivalent, g − RRA σ²/2.</summary>
    public double DiscountFactor(int period, double growthShock, double riskAversion) =>
        PersonYears(period + 1) / PersonYears(period)
        * Math.Exp((1 - Economy.InequalityAversion) * (LogGrowth(period) - riskAversion * growthShock * growthShock * Economy.StepYears / 2));

    /// <summary>The welfare that the policy solver would report for consumption per head held at the level that v stands for.</summary>
    public double Welfare(double startValue) =>
        Problem.Growth.Welfare<Real>(0, Math.Exp(startValue) * EffectiveLabour(0)).Value / PresentWeight(0);

    /// <summary>V* in the first period; infinite at η = 1, where it is not defined.</summary>
    public double PaperValue(double startValue) =>
        Economy.StepYears / PresentWeight(0) * Math.Exp((1 - Economy.InequalityAversion) * startValue) / (1 - Economy.InequalityAversion);

    private double LabourEfficiency(int period) => Math.Pow(Economy.Periods[period].Productivity, 1 / (1 - Economy.CapitalShare)) / 1000;

    private double PersonYears(int period) => Economy.StepYears * Economy.Periods[period].DiscountFactor * Economy.Periods[period].PopulationMillions;
}
