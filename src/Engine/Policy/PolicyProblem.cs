using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>
/// A <see cref="PolicyCase"/> as optimal control. The state is the climate's, then capital, then any abatable forcing,
/// then a running total for each limit on cumulative emissions. The probes are extra emissions and extra consumption,
/// whose prices give the SCC.
/// </summary>
internal sealed class PolicyProblem : IControlProblem
{
    public const int Abatement = 0;
    public const int Saving = 1;
    public const int EmissionsProbe = 0;
    public const int ConsumptionProbe = 1;

    private const int Controls = 2;
    private const double LargestSavingRate = 0.95;

    private readonly PeriodInputs[] periods;
    private readonly (double Lower, double Upper)[] abatementBounds;
    private readonly double[] weights;
    private readonly double[] givenForcingWPerM2;
    private readonly PathLimit[] limits;
    private readonly bool warmsOwnPeriod;
    private readonly bool emitsIntoOwnPeriod;
    private readonly AbatableForcing? abatable;

    /// <param name="givenForcingWPerM2">Non-CO2 forcing in each period, in place of what the case says.</param>
    public PolicyProblem(PolicyCase question, double[]? givenForcingWPerM2 = null)
    {
        Case = question;
        Economy economy = question.Economy;
        Growth = new GrowthStep(economy);
        periods = [.. economy.Periods];
        emitsIntoOwnPeriod = economy.EmitsIntoOwnPeriod;
        bool takesOneEulerStep =
            question.Climate.Temperature is { Stepping: Stepping.Euler } own && own.StepYears == economy.StepYears;
        warmsOwnPeriod = emitsIntoOwnPeriod || (economy.AveragesConcentrationForward && takesOneEulerStep);

        // Any other choice of non-CO2 forcing stands for all of it.
        abatable = question.NonCo2 == NonCo2Forcing.Ramp ? economy.AbatableForcing : null;
        abatementBounds = [.. Enumerable.Range(0, Periods).Select(AbatementBounds)];
        weights = [.. periods.Select(period => economy.StepYears * Economy.WelfareWeight(period, economy.InequalityAversion))];

        bool isProportional = givenForcingWPerM2 is null && question.HasProportionalForcing;
        NonCo2Share = isProportional ? OtherForcing.Proportional.ShareOfCo2 : 0;
        this.givenForcingWPerM2 = givenForcingWPerM2 ?? [.. periods.Select(period => isProportional ? 0 : period.OtherForcingWPerM2)];

        // Where abatement is not chosen, the economy's own limits could be met only by running it down: they are reported, not imposed.
        limits = [.. PathLimit.Ceilings(question), .. question.Policy is PolicyRule.None or PolicyRule.Given ? [] : PathLimit.OfEconomy(question)];
        double[] climate = question.Climate.InitialState;
        CapitalIndex = climate.Length;
        InitialState =
        [
            .. climate,
            economy.InitialCapitalTrillionUsd,
            .. abatable is null ? [] : (double[])[abatable.StartWPerM2],
            .. limits.Where(limit => limit.Quantity is LimitedQuantity.CumulativeEmissionsGtCo2 or LimitedQuantity.FossilUseGtC)
                .Select(limit => limit.Quantity == LimitedQuantity.FossilUseGtC ? economy.FossilReserve!.UsedGtC : 0),
        ];
    }

    public PolicyCase Case { get; }

    public GrowthStep Growth { get; }

    /// <summary>The limits that are imposed, the user's ceilings first.</summary>
    public IReadOnlyList<PathLimit> Limits => limits;

    /// <summary>The state after the last period usually lies beyond the horizon, where no limit holds.</summary>
    public int LimitedPeriods => warmsOwnPeriod ? Periods : Periods - 1;

    public int CapitalIndex { get; }

    public int Periods => periods.Length;

    public int ControlCount => Controls;

    public int ProbeCount => 2;

    public int LimitCount => limits.Length;

    public IReadOnlyList<double> InitialState { get; }

    private double NonCo2Share { get; }

    public (double Lower, double Upper) Bounds(int period, int control) =>
        control == Abatement ? abatementBounds[period]
        : period < Periods - Case.Economy.FixedSavingPeriods ? (0, LargestSavingRate)
        : (Case.Economy.LongRunSavingRate, Case.Economy.LongRunSavingRate);

    public double Weight(int period) => weights[period];

    public OtherForcing OtherForcingIn(int period) => new(givenForcingWPerM2[period], givenForcingWPerM2[Math.Min(period + 1, Periods - 1)], NonCo2Share);

    public ClimateDynamics<T> BindClimate<T>()
        where T : unmanaged, IReal<T> =>
        Case.Climate.Bind<T>(Case.Economy.StepYears, Case.Economy.EulerForcing);

    public IStage<T> Bind<T>()
        where T : unmanaged, IReal<T> =>
        Bind(BindClimate<T>());

    /// <summary>With a climate bound by the caller, whose values may be dual numbers or lanes.</summary>
    public IStage<T> Bind<T>(ClimateDynamics<T> climate)
        where T : unmanaged, IReal<T> =>
        new Stage<T>(this, climate);

    /// <summary>The warming that a period's damages follow.</summary>
    public double WarmingK(Trajectory path, int period) => path.States[warmsOwnPeriod ? period + 1 : period][Case.Climate.Carbon.Model.States.Count];

    /// <summary>The state that holds a period's atmosphere.</summary>
    public ReadOnlySpan<Real> CarbonStateIn(Trajectory path, int period) =>
        Real.View(path.States[emitsIntoOwnPeriod ? period + 1 : period]);

    /// <summary>
    /// What takes a solved path's climate from each of its years to the next, whatever the economy's timing.
    /// </summary>
    public (double EmissionsGtCo2PerYear, OtherForcing Other)[] DriversAlong(PolicyPaths path)
    {
        var drivers = new (double, OtherForcing)[path.Year.Length];
        double heldWPerM2 = abatable?.StartWPerM2 ?? 0;
        for (int n = 0; n < drivers.Length; n++)
        {
            heldWPerM2 = abatable?.Next<Real>(heldWPerM2, periods[n], path.Abatement[n]).Value ?? 0;
            OtherForcing given = OtherForcingIn(n);
            drivers[n] = (
                path.Emissions[Math.Min(emitsIntoOwnPeriod ? n + 1 : n, drivers.Length - 1)],
                given with { StartWPerM2 = given.StartWPerM2 + heldWPerM2, EndWPerM2 = given.EndWPerM2 + heldWPerM2 });
        }

        return drivers;
    }

    /// <summary>The year of the value that a period's excess measures.</summary>
    public double YearLimitedBy(int period, PathLimit limit)
    {
        bool isOwnPeriod = limit.Quantity == LimitedQuantity.WarmingK
            ? warmsOwnPeriod
            : limit.Quantity == LimitedQuantity.ConcentrationPpm && emitsIntoOwnPeriod;
        return Math.Round(periods[period].Year + (isOwnPeriod ? 0 : Case.Economy.StepYears), 9);
    }

    private (double Lower, double Upper) AbatementBounds(int period) => Case.Policy switch
    {
        PolicyRule.None => (0, 0),
        PolicyRule.Given => (Case.GivenAbatement[period], Case.GivenAbatement[period]),

        // The last period's emissions warm nothing inside the horizon.
        _ when period == LimitedPeriods => (0, 0),
        PolicyRule.Baseline => BaselineBounds(period),
        _ when period == 0 && Case.Economy.FirstAbatement is double first && !PathLimit.Ceilings(Case).Any() => (first, first),
        _ => (Math.Min(periods[period].LeastAbatement, periods[period].LargestAbatement), periods[period].LargestAbatement),
    };

    private (double Lower, double Upper) BaselineBounds(int period)
    {
        (double least, double largest) = periods[period].BaselineAbatement ?? (0, periods[period].LargestAbatement);
        largest = Math.Min(largest, Growth.AbatementAt(period, periods[period].BaselinePriceUsdPerTCo2));
        return (Math.Min(least, largest), largest);
    }

    private sealed class Stage<T>(PolicyProblem problem, ClimateDynamics<T> climate) : IStage<T>
        where T : unmanaged, IReal<T>
    {
        private const double GtCPerGtCo2 = 1 / Units.TonnesCo2PerTonneCarbon;

        public T Step(int period, Span<T> state, ReadOnlySpan<T> inputs, Span<T> excess)
        {
            int capital = problem.CapitalIndex;
            Flows<T> flows = problem.Growth.Produce(period, state[capital], climate.WarmingK(state), inputs[Abatement], inputs[Saving]);
            T emissionsGtC = GtCPerGtCo2 * (flows.Emissions + inputs[Controls + EmissionsProbe]);
            if (problem.warmsOwnPeriod)
            {
                // Emissions do not depend on warming, so they stand; net output is found again at the warming that they cause.
                WarmOwnPeriod(period, state, emissionsGtC);
                flows = problem.Growth.Produce(period, state[capital], climate.WarmingK(state), inputs[Abatement], inputs[Saving]);
            }
            else
            {
                climate.Advance(state, emissionsGtC, problem.OtherForcingIn(period), problem.periods[period].Year);
            }

            state[capital] = flows.NextCapitalTrillionUsd;
            int total = capital + 1;
            if (problem.abatable is { } abatable)
            {
                state[total] = abatable.Next(state[total], problem.periods[period], inputs[Abatement]);
                total++;
            }

            for (int index = 0; index < excess.Length; index++)
            {
                PathLimit limit = problem.limits[index];
                T quantity = limit.Quantity switch
                {
                    LimitedQuantity.WarmingK => climate.WarmingK(state),
                    LimitedQuantity.ConcentrationPpm => Units.PpmPerGtC * climate.AtmosphereGtC(state),
                    LimitedQuantity.CumulativeEmissionsGtCo2 => state[total++] += problem.Case.Economy.StepYears / GtCPerGtCo2 * emissionsGtC,
                    _ => state[total++] += problem.Case.Economy.StepYears * GtCPerGtCo2 * flows.IndustrialEmissions,
                };
                excess[index] = period < problem.LimitedPeriods ? limit.Excess(quantity) : -1.0;
            }

            return problem.Growth.Welfare(period, flows.Consumption + inputs[Controls + ConsumptionProbe]);
        }

        private void WarmOwnPeriod(int period, Span<T> state, T emissionsGtCPerYear)
        {
            double year = problem.periods[period].Year;
            if (problem.emitsIntoOwnPeriod)
            {
                T abatableWPerM2 = problem.abatable is null ? 0.0 : state[problem.CapitalIndex + 1];
                OtherForcing leadingUp = problem.OtherForcingIn(Math.Max(0, period - 1));
                climate.AdvanceUpTo(state, emissionsGtCPerYear, leadingUp, year, abatableWPerM2, isGiven: period == 0);
            }
            else
            {
                climate.AdvanceOnForwardMean(
                    state, emissionsGtCPerYear, problem.OtherForcingIn(period), year, holdsTemperature: period == 0);
            }
        }
    }
}
