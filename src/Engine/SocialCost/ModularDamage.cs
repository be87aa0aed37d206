using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.SocialCost;

/// <summary>The share D of GDP that warming takes: a loss x, or x/(1 + x).</summary>
/// <param name="CoefficientSpread">The standard deviation of the coefficient, which is normal; zero where it is
/// certain.</param>
internal sealed record ModularDamage(string Name, Damage Function, double CoefficientSpread = 0)
{
    /// <summary>EPA's Meta-Analysis: Howard and Sterner (2017), table 2, column 7, without catastrophes.</summary>
    public static ModularDamage Epa { get; } = new("howard-sterner-epa", new(DamageForm.Ratio, 0.00318149737), 0.00097634758);

    public static Catalogue<ModularDamage> All { get; } = new(
        [
            Epa,
            new("dice-2016r", new(DamageForm.Ratio, 0.00236), 0.00118) { IgnoresCooling = true },
            new("dice-2023", new(DamageForm.Quadratic, Dice2023Economy.DamagePerK2)),
            new("howard-sterner", Damage.HowardSterner),
            new("weitzman", Damage.Weitzman),
        ],
        damage => damage.Name);

    public static IEnumerable<string> Names => All.Names;

    /// <summary>True where the share is the loss itself, which can pass one.</summary>
    public bool IsUnbounded => Function.Form == DamageForm.Quadratic;

    private bool IgnoresCooling { get; init; }

    public ModularDamage Bounded() => this with { Function = Function with { Form = DamageForm.Ratio } };

    /// <summary>The coefficient at a standard score, as a multiple of its mean.</summary>
    public double ScaleAt(double standardScore) => 1 + standardScore * CoefficientSpread / Function.CoefficientPerK2;

    public T Share<T>(T warmingK, T scale)
        where T : unmanaged, IReal<T>
    {
        T loss = scale * Function.Loss(IgnoresCooling ? T.Max(0.0, warmingK) : warmingK);
        return IsUnbounded ? loss : loss / (1.0 + loss);
    }
}
