using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Analysis.Simplification;

/// <summary>
/// The regressions of Ikefuji et al. on a solved path. A good one-step fit is not a good model, so each equation is also
/// run freely, and the policy is solved again with it.
/// </summary>
internal sealed class SDice(PolicyCase full, PolicyResult solved, CancellationToken cancellation)
{
    private static readonly PathRegression TemperatureB = new("temperature-b", HasConstant: true, HasSlope: true, HasTrend: false);
    private static readonly PathRegression CarbonD = new("carbon-d", HasConstant: false, HasSlope: false, HasTrend: false);
    private static readonly PathRegression[] TemperatureForms = [new("temperature-a", HasConstant: true, HasSlope: true, HasTrend: true), TemperatureB];

    private static readonly PathRegression[] CarbonForms =
    [
        new("carbon-a", HasConstant: true, HasSlope: true, HasTrend: true),
        new("carbon-b", HasConstant: true, HasSlope: true, HasTrend: false),
        new("carbon-c", HasConstant: false, HasSlope: true, HasTrend: false),
        CarbonD,
    ];

    private double PeriodYears => full.Economy.StepYears;

    /// <summary>The path must have converged.</summary>
    public Simplifications Run()
    {
        PolicyPaths path = solved.Paths;
        double[] logMass = [.. path.Atmosphere.Skip(1).Select(mass => Math.Log(mass))];
        double[] emissionsGtC =
        [
            .. new PolicyProblem(full).DriversAlong(path).SkipLast(1)
                .Select(driver => driver.EmissionsGtCo2PerYear * PeriodYears / Units.TonnesCo2PerTonneCarbon),
        ];
        List<SimplifiedEquation> equations = [];
        List<string> omitted = [];
        Dictionary<string, Func<PolicyCase, PolicyCase>> substitutions = [];

        void Add(string name, SimplifiedEquation? equation, Func<PolicyCase, double[], PolicyCase> substitute)
        {
            if (equation is null)
            {
                omitted.Add($"{name}: this path does not determine its coefficients.");
                return;
            }

            substitutions[name] = question => substitute(question, equation.Coefficients);
            PolicyCase simplified = substitutions[name](full);
            equations.Add(equation with
            {
                Repriced = Reprice(simplified),
                Climate = simplified.Climate == full.Climate ? null : simplified.Climate.Derived(full, name, $"{name}, regressed on one path"),
            });
        }

        foreach (PathRegression form in TemperatureForms)
        {
            Add(form.Name, form.Fit(path.Temperature, logMass, "H", "ln M'", "K"), (question, fitted) => WithTemperature(question, form.Expand(fitted)));
        }

        foreach (PathRegression form in CarbonForms)
        {
            Add(form.Name, form.Fit(path.Atmosphere, emissionsGtC, "M", "E", "GtC"), (question, fitted) => WithCarbon(question, form.Expand(fitted)));
        }

        Add(DamageRefit.Name, new DamageRefit(path, full.Economy.Damage).Fit(), (question, fitted) =>
            question with { Economy = question.Economy with { Damage = new Damage(DamageForm.Ratio, fitted[0]) } });

        Repricing? together = substitutions.TryGetValue(TemperatureB.Name, out var temperature) && substitutions.TryGetValue(CarbonD.Name, out var carbon)
            ? Reprice(carbon(temperature(full)))
            : null;
        return new Simplifications(
            solved.Economy, solved.Policy, PeriodYears, solved.Scc!.Value, equations, together, omitted);
    }

    private PolicyCase WithCarbon(PolicyCase question, double[] coefficients) =>
        question with { Climate = question.Climate.WithSDiceCarbon(coefficients, PeriodYears) };

    private PolicyCase WithTemperature(PolicyCase question, double[] coefficients) =>
        question with { Climate = question.Climate.WithSDiceTemperature(coefficients, PeriodYears) };

    private Repricing Reprice(PolicyCase simplified)
    {
        PolicyResult result = PolicySolver.Solve(simplified, cancellation);
        return new Repricing(result.Scc, solved.Scc == 0 ? null : 100 * (result.Scc / solved.Scc - 1), result.Failure);
    }
}
