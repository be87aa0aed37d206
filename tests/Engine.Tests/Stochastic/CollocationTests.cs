using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Tests.Stochastic;

public class CollocationTests
{
    [Fact]
    public void A_polynomial_is_reproduced_with_its_derivatives()
    {
        StateGrid grid = new(new(new(0, 2, 7), new(1, 3, 5), new(-1, 4, 5)));
        Surface surface = grid.Fit(
            [.. grid.Nodes.Select(at => Math.Pow(at.LogCapital, 6) * Math.Pow(at.AtmosphereGtC, 4) * Math.Pow(at.WarmingK, 3))]);
        (double k, double m, double t) = (1.3, 2.2, 3.1);
        double f = Math.Pow(k, 6) * Math.Pow(m, 4) * Math.Pow(t, 3);

        Tangent<Real> tangent = surface.TangentAt<Real>(new(k, m, t));

        (double Expected, Real Actual)[] pairs =
        [
            (f, surface.At<Real>(new(k, m, t))), (f, tangent.Value), (12 * f / (m * t), tangent.ClimateTwist),
            (6 * f / k, tangent.Slope.LogCapital), (4 * f / m, tangent.Slope.AtmosphereGtC), (3 * f / t, tangent.Slope.WarmingK),
            (30 * f / (k * k), tangent.Bend.LogCapital), (12 * f / (m * m), tangent.Bend.AtmosphereGtC), (6 * f / (t * t), tangent.Bend.WarmingK),
        ];
        Assert.All(pairs, pair => Near.Relative(pair.Expected, pair.Actual.Value, 1e-11));
    }

    [Fact]
    public void The_quadrature_has_the_moments_of_a_normal_draw()
    {
        Risk risk = Setup.Of(Setup.Small, ("step", 5)).Problem.Risk;
        double[] moments = [1, 0, 1, 0, 3, 0, 15, 0, 105];
        Assert.All(moments, (moment, power) =>
            Near.Absolute(moment, risk.Draws.Zip(risk.Probabilities, (x, p) => p * Math.Pow(x, power)).Sum(), 1e-11));
    }

    [Theory]
    [InlineData("four-state")]
    [InlineData("annual")]
    public void The_first_order_conditions_hold_for_the_differentiated_equations(string economy)
    {
        ValueFunction value = Setup.Of(Setup.Risky with { Economy = economy, RiskAversion = 8 }, ("step", 5)).Solve();
        State<double> state = new(Math.Log(3), 1000, 2);
        Controls<Real> best = value.Rule(6)(state).Controls;

        PeriodChoice<Dual> choice = new(value.Problem.Model, 6);
        Dual ValueAt(double shift) => choice.Value(
            choice.Move(state.Select(level => (Dual)level),
            new(Dual.Variable(best.Abatement.Value + shift, 0), Dual.Variable(best.Saving.Value + shift, 1))),
            value.After(6));

        // Against the slopes a hundredth away, so each control is within 1e-5 of its optimum.
        Assert.All([0, 1], control => Near.Absolute(0, ValueAt(0).Derivative(control) / ValueAt(0.01).Derivative(control), 1e-3));
    }
}
