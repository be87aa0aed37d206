using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Blocks;

/// <summary>The words and marks that reports and commands share.</summary>
internal static class Wording
{
    public const string SccUnit = "USD/tCO2";

    public const string StockSccNote =
        "The stock SCC prices a tonne that is in the air at the period's start, in capital at that instant; the SCC prices one emitted "
        + "during the period, in its consumption. The gap grows with the step: the stock SCC is 2 to 5 % lower at one year, and about 25 % at five.";

    public const string LowCarbonCycle =
        "The constrained ensemble's carbon cycle leans low. From SSP2-4.5 upwards it gives less CO2 than the published "
        + "paths, and its warming per tonne is under AR6's, so its SCC probably leans low too. Errors in emissions are "
        + "left out, and so is permafrost.";

    public static Cell Badge(Verdict verdict) =>
        Cell.Badge(Json.NameOf(verdict), verdict switch { Verdict.Pass => Tone.Good, Verdict.Marginal => Tone.Caution, _ => Tone.Bad });

    public static Cell Decision(bool accepted, string? overrideReason = null) =>
        overrideReason is not null ? Cell.Badge("rejected, overridden", Tone.Caution)
        : accepted ? Cell.Badge("accepted", Tone.Good)
        : Cell.Badge("rejected", Tone.Bad);

    public static Cell Convergence(bool converged) => converged ? Cell.Badge("converged", Tone.Good) : Cell.Badge("not converged", Tone.Bad);

    /// <summary>A case that has no solution is not the solver's failure.</summary>
    public static Cell NoScc(ControlStop stop) => stop switch
    {
        ControlStop.LimitUnreachable => Cell.Badge("out of reach", Tone.Caution),
        ControlStop.ImpossibleStart => Cell.Badge("collapses", Tone.Bad),
        _ => Convergence(false),
    };

    public static string PolicyName(PolicyRule policy) => policy == PolicyRule.None ? "no policy" : $"{Json.NameOf(policy)} policy";

    public static string WithUnit(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})";

    /// <summary>
    /// The unit that stands beside a social cost: its gas, its year of emission and the year of its dollars.
    /// </summary>
    public static string DatedUnit(int year, int priceYear, string gas = "CO2") =>
        $"USD/t{gas} emitted in {year}, in dollars of {priceYear}";

    /// <summary>The same in short, for a cell of a table.</summary>
    public static string Years(int year, int priceYear) => $"in {year}, {priceYear} USD";

    /// <summary>The same for the head of a column.</summary>
    public static string SccHeading(int year, int priceYear) => $"SCC in {year} ({PathUnit(priceYear)})";

    /// <summary>The unit of prices that are listed or drawn by year.</summary>
    public static string PathUnit(int priceYear) => $"{priceYear} {SccUnit}";

    /// <summary>Everything needed to quote the SCC of a solve.</summary>
    public static string SccDefinition(PolicyResult solve) => SccTerms(solve)
        + (solve.SccStock is double stock ? $" By the stock definition, −(∂V/∂M)/(∂V/∂K), it is {stock:F2}." : "")
        + (solve.SccNote is null ? "" : $" {solve.SccNote}");

    /// <summary>The part of that which holds for any climate.</summary>
    public static string SccTerms(PolicyResult solve)
    {
        IEnumerable<string> limits = solve.Limits.Where(limit => limit.IsCeiling)
            .Select(limit => $", {limit.Name} {limit.Value} {limit.Unit}");
        string premium = solve.RiskPremium is double share
            ? $", plus a risk premium of {Numbers.Percent(share)} and minus an allowance for uncertain growth"
            : "";
        return $"Social cost of carbon in {solve.SccYear}: the loss of consumption that is as bad as one more tonne of "
            + $"CO2 emitted then, in US dollars of {solve.PriceYear}. The {solve.Economy} economy, {PolicyName(solve.Policy)}"
            + (solve.Scenario is null ? "" : $", scenario {solve.Scenario}")
            + $"{string.Concat(limits)}; time preference {Numbers.Percent(solve.TimePreference)} a year{premium}; "
            + $"inequality aversion {solve.InequalityAversion}; damages that leave {solve.DamageFunction} of output; "
            + $"{OtherForcing(solve.NonCo2)}; {(solve.NegativeEmissions ? "with" : "no")} negative emissions.";
    }

    private static string OtherForcing(NonCo2Forcing forcing) => forcing switch
    {
        NonCo2Forcing.Ramp => "the economy's own non-CO2 forcing",
        NonCo2Forcing.Series => "your own non-CO2 forcing",
        _ => $"non-CO2 forcing in step with CO2's ({Json.NameOf(forcing)})",
    };
}
