using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Uncertainty;

internal enum ModelPart
{
    Temperature,
    Carbon,
    Economy,
}

/// <summary>The per cent by which the first year's SCC moves when a parameter rises one per cent and the initial state stays.</summary>
/// <param name="Elasticity">With the policy solved again.</param>
/// <param name="AtFixedPolicy">With abatement and saving rates held, found by simulation alone.</param>
internal sealed record SccElasticity(string Name, ModelPart Part, double Value, string Unit, double Elasticity, double AtFixedPolicy)
{
    private const double RelativeStep = 0.005;

    /// <summary>Of every parameter that is not zero, and of ECS, by central differences in the logarithms. Largest first.</summary>
    public static SccElasticity[] All(CentralSolution central)
    {
        Knob[] knobs = [.. Knobs(central).Where(knob => knob.Value != 0)];
        double[][] ends = [.. knobs.Select(knob =>
            Array.ConvertAll([1 - RelativeStep, 1 + RelativeStep], factor =>
                Math.Clamp(factor * knob.Value, knob.Parameter.Minimum, knob.Parameter.Maximum)))];
        PolicyCase[] cases = [.. knobs.Zip(ends, (knob, values) => values.Select(knob.CaseAt)).SelectMany(pair => pair)];
        double[] solved = central.Reoptimise(cases);
        double[] held = Concurrently.Map(
            cases,
            question => new FixedPolicy(
                new PolicyProblem(question, GivenForcing(central, question)), central.Control,
                [central.Result.SccPeriod]).Scc(),
            central.Cancellation);

        double Slope(double[] scc, int k) => Math.Log(scc[2 * k + 1] / scc[2 * k]) / Math.Log(ends[k][1] / ends[k][0]);
        return
        [
            .. knobs.Select((knob, k) =>
                new SccElasticity(knob.Parameter.Name, knob.Part, knob.Value, knob.Parameter.Unit, Slope(solved, k), Slope(held, k)))
                .OrderByDescending(one => Math.Round(Math.Abs(one.Elasticity), 4)),
        ];
    }

    private static double[]? GivenForcing(CentralSolution central, PolicyCase question) => question.NonCo2 == NonCo2Forcing.ProportionalGiven
        ? [.. question.Economy.Periods.Select((_, period) => central.Problem.OtherForcingIn(Math.Min(period, central.Problem.Periods - 1)).StartWPerM2)]
        : null;

    private static IEnumerable<Knob> Knobs(CentralSolution central)
    {
        PolicyCase question = central.Problem.Case;
        ClimateModel climate = question.Climate;
        IEnumerable<Knob> OfModule<TModel>(ClimateModule<TModel> module, ModelPart part, Func<ClimateModule<TModel>, ClimateModel> inClimate)
            where TModel : Emulator =>
            module.Model.Aliases.Where(alias => alias.Parameter.Name == "ecs")
                .Concat(module.Model.Parameters.Select(Alias.Of))
                .Select(one => new Knob(one.Parameter, part, one.Get(module.Values), value =>
                    question with { Climate = inClimate(module with { Values = one.Set(module.Values, value) }) }));

        // A named damage function brings values of its own. The step is no parameter of the economy itself.
        Damage damage = question.Economy.Damage;
        Dictionary<string, double> values =
            new(new Overrides(central.Pricing.Set).Apply(ParameterValues.Defaults(central.Pricing.Economy.Parameters), []).ToDictionary())
            {
                ["step"] = 0,
                ["damage"] = damage.CoefficientPerK2,
                ["damageLinear"] = damage.LinearPerK,
                ["damageExponent"] = damage.Exponent,
                ["tippingTemperature"] = damage.TippingK ?? 0,
                ["tippingExponent"] = damage.TippingK is null ? 0 : damage.TippingExponent,
            };
        return
        [
            .. OfModule(climate.Temperature, ModelPart.Temperature, module => climate with { Temperature = module }),
            .. OfModule(climate.Carbon, ModelPart.Carbon, module => climate with { Carbon = module }),
            .. central.Pricing.Economy.Parameters.Concat(Damage.Shape).Select(own =>
                new Knob(own, ModelPart.Economy, values.GetValueOrDefault(own.Name), value => central.Pricing.With(own.Name, value).CaseFor(climate))),
        ];
    }

    private sealed record Knob(Parameter Parameter, ModelPart Part, double Value, Func<double, PolicyCase> CaseAt);
}
