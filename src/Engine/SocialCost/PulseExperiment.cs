using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

/// <summary>
/// Runs the trials that are loaded as they are, and then again with a small pulse of one gas. Not thread-safe.
/// </summary>
internal sealed class PulseExperiment<T>(TrialInputs<T> given, ModularDamage damage, DiscountRule[] rules)
    where T : unmanaged, IReal<T>
{
    // Of each gas's unit: small enough for curvature, and large enough for rounding, to cost a few parts in a million.
    private static readonly double[] PulseUnits = [1e-3, 1e-2, 1e-3];

    private readonly T[] emissionsGtC = given.ByYear();
    private readonly T[] otherAgentsWPerM2 = given.ByYear();
    private readonly T[] nonCo2WPerM2 = given.ByYear();
    private readonly T[] damageShares = given.ByYear();
    private readonly T[] marginalDamagesUsd = given.ByYear();
    private readonly T[][] weights = [.. rules.Select(_ => given.ByYear())];
    private readonly T[][] states = new T[SocialCostCase.LastEmissionYear - given.StartYear + 1][];
    private T forcingScale;
    private bool anyOwnForcing;

    /// <summary>Above zero where net removals were cancelled.</summary>
    public T CancelledGtC { get; private set; }

    public T LargestDamageShare { get; private set; }

    /// <summary>exp(−ρ t) c(t)^−η, up to a factor that all trials share.</summary>
    public T Weight(int rule, int calendarYear) => weights[rule][calendarYear - given.StartYear];

    public void RunBaseline()
    {
        T ownScale = 1 / Ar6.DoublingForcingWPerM2 * given.Climate.Temperature.DoublingForcingWPerM2;
        forcingScale = given.HasOwnForcing + (1.0 - given.HasOwnForcing) * ownScale;
        (anyOwnForcing, CancelledGtC, LargestDamageShare) = (T.Magnitude(given.HasOwnForcing) > 0, 0.0, 0.0);

        T[] state = [.. given.InitialState];
        SetForcing(0, state);
        for (int year = 0; year < given.Years - 1; year++)
        {
            Keep(year, state);
            SetForcing(year + 1, state);
            emissionsGtC[year] = WithoutEmptyingTheAir(given.Co2GtC[year], state);
            Advance(state, year, emissionsGtC[year], new(nonCo2WPerM2[year], nonCo2WPerM2[year + 1]));
        }

        Keep(given.Years - 1, state);
    }

    /// <summary>Fills the social cost under each rule, in 2020 USD per tonne of the gas.</summary>
    public void Price(Gas gas, int calendarYear, Span<T> usdPerTonne)
    {
        int pulseYear = calendarYear - given.StartYear;
        RunPulse(gas, pulseYear);
        for (int rule = 0; rule < rules.Length; rule++)
        {
            usdPerTonne[rule] =
                DiscountRule.PresentValue<T>(marginalDamagesUsd.AsSpan(pulseYear), weights[rule].AsSpan(pulseYear));
        }
    }

    // MD(t) = Y(t) (D′(t) − D(t))/tonnes. Half of a pulse of CH4 or N2O is in the air in its own year, so the runs part
    // a year before.
    private void RunPulse(Gas gas, int pulseYear)
    {
        double pulse = PulseUnits[(int)gas];
        double PulseIn(int year) => year == pulseYear ? pulse : 0;
        GasCycle cycle = gas == Gas.Ch4 ? GasCycle.Methane : GasCycle.NitrousOxide;

        int first = Math.Max(0, pulseYear - 1);
        Span<T> state = stackalloc T[given.InitialState.Length];
        states[first].CopyTo(state);
        Real extraPpb = cycle.NextExtraPpb<Real>(0, 0, PulseIn(first));
        T startWPerM2 = first == pulseYear ? PulsedForcing(gas, first, extraPpb.Value, state) : nonCo2WPerM2[first];
        marginalDamagesUsd[first] = 0.0;
        for (int year = first; year < given.Years - 1; year++)
        {
            extraPpb = cycle.NextExtraPpb<Real>(extraPpb, PulseIn(year), PulseIn(year + 1));
            T endWPerM2 = PulsedForcing(gas, year + 1, extraPpb.Value, state);
            Advance(state, year, emissionsGtC[year] + (gas == Gas.Co2 ? PulseIn(year) : 0), new(startWPerM2, endWPerM2));
            T extraShare = damage.Share(given.Climate.WarmingK(state), given.DamageScale) - damageShares[year + 1];
            marginalDamagesUsd[year + 1] = 1 / (pulse * gas.TonnesPerUnit()) * given.GdpUsd[year + 1] * extraShare;
            startWPerM2 = endWPerM2;
        }
    }

    private void Advance(Span<T> state, int year, T emissionsGtCPerYear, in VaryingForcing<T> nonCo2) =>
        given.Climate.Advance(state, emissionsGtCPerYear, default, given.StartYear + year, nonCo2);

    // The state that pulses start from, the damages, and the weights at c = Y (1 − D)/L.
    private void Keep(int year, T[] state)
    {
        if (year < states.Length)
        {
            state.CopyTo(states[year] ??= new T[state.Length], 0);
        }

        if (year >= given.FirstPathYear)
        {
            damageShares[year] = damage.Share(given.Climate.WarmingK(state), given.DamageScale);
            LargestDamageShare = T.Max(LargestDamageShare, damageShares[year]);
            T logConsumption = given.LogGdpPerHead[year] + T.Log(1.0 - damageShares[year]);
            for (int rule = 0; rule < rules.Length; rule++)
            {
                weights[rule][year] = rules[rule].Weight(year - given.FirstPathYear, logConsumption);
            }
        }
    }

    // A member's own forcing already holds the gases of SSP2-4.5, so they are taken out before the path's are put in.
    private void SetForcing(int year, ReadOnlySpan<T> lastState)
    {
        T scenarioWPerM2 = anyOwnForcing
            ? GasesWPerM2(given.ScenarioRootCh4[year], given.ScenarioRootN2o[year], lastState)
            : 0.0;
        otherAgentsWPerM2[year] = given.GivenWPerM2[year] - given.HasOwnForcing * scenarioWPerM2;
        nonCo2WPerM2[year] = PulsedForcing(Gas.Co2, year, 0, lastState);
    }

    private T PulsedForcing(Gas gas, int year, double extraPpb, ReadOnlySpan<T> lastState)
    {
        T Pulsed(T root) => Lanewise<T>.Sqrt(root * root + extraPpb);

        T rootCh4 = gas == Gas.Ch4 ? Pulsed(given.RootCh4[year]) : given.RootCh4[year];
        T rootN2o = gas == Gas.N2o ? Pulsed(given.RootN2o[year]) : given.RootN2o[year];
        return forcingScale * (otherAgentsWPerM2[year] + GasesWPerM2(rootCh4, rootN2o, lastState));
    }

    // The overlap with CO2 is taken a year late, as ozone's response to warming is.
    private T GasesWPerM2(T rootCh4, T rootN2o, ReadOnlySpan<T> lastState)
    {
        T rootCo2 = Lanewise<T>.Sqrt(Units.PpmPerGtC * given.Climate.AtmosphereGtC(lastState));
        return GasForcing.WPerM2(rootCh4, rootN2o, rootCo2, given.Climate.WarmingK(lastState));
    }

    // Net removals stop while the atmosphere is at or below equilibrium. There is no branch, so each lane decides for itself.
    private T WithoutEmptyingTheAir(T emissionsGtCPerYear, ReadOnlySpan<T> state)
    {
        T aboveGtC = given.Climate.AtmosphereGtC(state) - given.Climate.Carbon.EquilibriumGtC;
        T isDrained = 1.0 - T.Max(0.0, T.Min(1.0, 1e200 * aboveGtC));
        T cancelledGtC = isDrained * T.Max(0.0, -emissionsGtCPerYear);
        CancelledGtC += cancelledGtC;
        return emissionsGtCPerYear + cancelledGtC;
    }
}
