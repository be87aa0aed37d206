using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Robust.Growth;

/// <summary>Runs a module on fossil emissions, and then backwards to price them. Not thread-safe.</summary>
internal sealed class WarmingPath
{
    private readonly ClimateDynamics<Real> climate;
    private readonly ClimateDynamics<Taped> taped;
    private readonly double[][] states;
    private readonly double[] land;
    private readonly OtherForcing[] other;
    private readonly double[] emissions;

    public WarmingPath(WarmingModule module, int years)
    {
        climate = module.Climate.Bind<Real>(periodYears: 1, module.EulerForcing);
        taped = module.Climate.Bind<Taped>(periodYears: 1, module.EulerForcing);
        states = [.. Enumerable.Range(0, years + 1).Select(_ => module.Climate.InitialState)];
        land = [.. Enumerable.Range(0, years).Select(module.LandGtCPerYear)];
        other = [.. Enumerable.Range(0, years).Select(t => new OtherForcing(module.OtherForcingWPerM2(t), module.OtherForcingWPerM2(t + 1)))];
        emissions = new double[years];
    }

    /// <summary>From 2010 to the last year of these emissions.</summary>
    public static double PeakWarmingK(WarmingModule module, YearSeries emissionsGtCPerYear)
    {
        int years = emissionsGtCPerYear.Years[^1] - GrowthEconomy.StartYear;
        WarmingPath path = new(module, years);
        for (int t = 0; t < years; t++)
        {
            path.Advance(t, emissionsGtCPerYear.At(GrowthEconomy.StartYear + t));
        }

        return Enumerable.Range(0, years + 1).Max(path.WarmingK);
    }

    /// <summary>At the start of year t.</summary>
    public double WarmingK(int t) => climate.WarmingK(Real.View(states[t])).Value;

    public void Advance(int t, double fossilGtC)
    {
        states[t].CopyTo(states[t + 1], 0);
        climate.Advance(Real.View(states[t + 1]), emissions[t] = fossilGtC + land[t], other[t], GrowthEconomy.StartYear + t);
    }

    /// <summary>Sets cost_t = Σ loss_s dT_s/dF_t over the later years s, by one adjoint pass along the last run.</summary>
    public void PriceEmissions(ReadOnlySpan<double> lossPerK, Span<double> costPerGtC)
    {
        int size = taped.StateCount;
        Tape tape = new(size + 1);
        Rows gradient = new(1, size + 1);
        var state = new Taped[size];
        double[] costate = new double[size];
        for (int t = costPerGtC.Length - 1; t >= 0; t--)
        {
            tape.Begin();
            gradient.Clear();
            for (int i = 0; i < size; i++)
            {
                state[i] = Tape.Input(i, states[t][i]);
            }

            tape.AddGradient(gradient, 0, taped.WarmingK(state), lossPerK[t]);
            taped.Advance(state, Tape.Input(size, emissions[t]), other[t], GrowthEconomy.StartYear + t);
            for (int i = 0; i < size; i++)
            {
                tape.AddGradient(gradient, 0, state[i], costate[i]);
            }

            gradient[0][..size].CopyTo(costate);
            costPerGtC[t] = gradient[0][size];
        }
    }
}
