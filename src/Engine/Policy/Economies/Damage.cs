using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Policy.Economies;

internal enum DamageForm
{
    /// <summary>Y/Q = 1 − cost − loss.</summary>
    Quadratic,

    /// <summary>Y/Q = (1 − cost)/(1 + loss).</summary>
    Ratio,
}

/// <summary>The damage functions that users pick by name.</summary>
internal enum DamageFunction
{
    Quadratic,
    Ratio,
    HowardSterner,
    Weitzman,
}

/// <summary>How warming and the cost of abatement together reduce output: loss = a1 T + ξ T^a3 + (T/Tc)^p.</summary>
internal sealed record Damage(DamageForm Form, double CoefficientPerK2)
{
    private static readonly Parameter Linear = new("damageLinear", "1/K", "Linear damage coefficient, a1", 0, -0.1, 0.1);
    private static readonly Parameter Power = new("damageExponent", "", "Power of warming that ξ multiplies, a3", 2, 1, 10);
    private static readonly Parameter Tipping = new("tippingTemperature", "K", "Tc in a further loss (T/Tc)^p", 6.081, 1, 50);
    private static readonly Parameter TippingPower = new("tippingExponent", "", "p in that loss", 6.754, 2, 20);

    public static Damage HowardSterner { get; } = new(DamageForm.Quadratic, 0.007438);

    /// <summary>Weitzman (2012): half of output is lost at 6 K and 99 % at 12 K.</summary>
    public static Damage Weitzman { get; } = new(DamageForm.Ratio, 1 / (20.46 * 20.46)) { TippingK = Tipping.Default };

    /// <summary>What can be set by name in every economy, besides ξ.</summary>
    public static IReadOnlyList<Parameter> Shape { get; } = [Linear, Power, Tipping, TippingPower];

    public double LinearPerK { get; init; }

    public double Exponent { get; init; } = 2;

    /// <summary>Null where there is no such term.</summary>
    public double? TippingK { get; init; }

    public double TippingExponent { get; init; } = TippingPower.Default;

    /// <summary>The share of output left after damages, with its numbers.</summary>
    public string Formula
    {
        get
        {
            string[] terms =
            [
                LinearPerK == 0 ? "" : $"{LinearPerK:G6} T",
                $"{CoefficientPerK2:G6} T{(Exponent == 2 ? "²" : $"^{Exponent:G6}")}",
                TippingK is double tipping ? $"(T/{tipping:G6})^{TippingExponent:G6}" : "",
            ];
            terms = [.. terms.Where(term => term.Length > 0)];
            return Form == DamageForm.Quadratic ? $"1 − {string.Join(" − ", terms)}" : $"1/(1 + {string.Join(" + ", terms)})";
        }
    }

    public static Parameter Coefficient(double usual) => new("damage", "1/K²", "Damage coefficient, ξ", usual, 0, 0.1);

    public static T RatioShare<T>(T abatementCostShare, T loss)
        where T : unmanaged, IReal<T> =>
        (1.0 - abatementCostShare) / (1.0 + loss);

    /// <summary>The two plain forms keep this ξ; the published functions bring their own.</summary>
    public Damage As(DamageFunction? function) => function switch
    {
        DamageFunction.Quadratic => new(DamageForm.Quadratic, CoefficientPerK2),
        DamageFunction.Ratio => new(DamageForm.Ratio, CoefficientPerK2),
        DamageFunction.HowardSterner => HowardSterner,
        DamageFunction.Weitzman => Weitzman,
        _ => this,
    };

    /// <summary>By the names that set them.</summary>
    public Dictionary<string, double> Values()
    {
        Dictionary<string, double> values = new()
        {
            [Coefficient(CoefficientPerK2).Name] = CoefficientPerK2,
            [Linear.Name] = LinearPerK,
            [Power.Name] = Exponent,
        };
        if (TippingK is double tipping)
        {
            (values[Tipping.Name], values[TippingPower.Name]) = (tipping, TippingExponent);
        }

        return values;
    }

    public Damage With(Overrides overrides)
    {
        (double? tipping, double? tippingExponent) = (overrides.Take(Tipping) ?? TippingK, overrides.Take(TippingPower));
        return tipping is null && tippingExponent is not null
            ? throw new InputException(TippingPower.Name, $"has no effect here. Set {Tipping.Name} too, or choose Weitzman's damages.")
            : this with
            {
                CoefficientPerK2 = overrides.Take(Coefficient(CoefficientPerK2)) ?? CoefficientPerK2,
                LinearPerK = overrides.Take(Linear) ?? LinearPerK,
                Exponent = overrides.Take(Power) ?? Exponent,
                TippingK = tipping,
                TippingExponent = tippingExponent ?? TippingExponent,
            };
    }

    public T NetShareOfOutput<T>(T abatementCostShare, T warmingK)
        where T : unmanaged, IReal<T>
    {
        T loss = Loss(warmingK);
        return Form == DamageForm.Quadratic ? 1.0 - abatementCostShare - loss : RatioShare(abatementCostShare, loss);
    }

    public T Loss<T>(T warmingK)
        where T : unmanaged, IReal<T>
    {
        // Powers other than the square are not defined for a cooling, and count none.
        T loss = Exponent == 2 ? CoefficientPerK2 * warmingK * warmingK : CoefficientPerK2 * T.Pow(T.Max(0.0, warmingK), Exponent);
        if (LinearPerK != 0)
        {
            loss += LinearPerK * warmingK;
        }

        if (TippingK is double tipping)
        {
            loss += T.Pow(1 / tipping * T.Max(0.0, warmingK), TippingExponent);
        }

        return loss;
    }
}
