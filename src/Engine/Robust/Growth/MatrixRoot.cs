using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Calibrate.Engine.Robust.Growth;

/// <summary>
/// Makes a linear climate with a step of n years annual by the n-th roots of its step matrices, so that n annual steps
/// give exactly one of its own (Rezai and van der Ploeg, A.1 and A.3′).
/// </summary>
internal static class MatrixRoot
{
    public static ClimateModel Annual(ClimateModel climate)
    {
        int years = (int)climate.StepYears;
        if (years != climate.StepYears)
        {
            // A step that is no whole number of years is shortened like any other climate's.
            return climate;
        }

        var temperature = StepMatrices.OfTemperature(climate);
        Matrix<double> carbonRoot = Root(StepMatrices.OfCarbon(climate).Transition, years, climate.Name);
        Matrix<double> temperatureRoot = Root(temperature.Transition, years, climate.Name);

        // (I + Υ + … + Υ^(n−1)) Θ is the long step's response to forcing, which StepMatrices gives per doubling.
        Vector<double> response = Enumerable.Range(0, years).Select(temperatureRoot.Power).Aggregate((sum, power) => sum + power)
            .Solve(temperature.Input / climate.BindTemperature<Real>().DoublingForcingWPerM2.Value);
        return climate with
        {
            Carbon = climate.Carbon with { Model = new RootedCarbon(climate, carbonRoot.ToRowArrays()), StepYears = 1 },
            Temperature =
                climate.Temperature with { Model = new RootedTemperature(climate, temperatureRoot.ToRowArrays(), [.. response]), StepYears = 1 },
        };
    }

    private static Matrix<double> Root(Matrix<double> step, int years, string name)
    {
        Evd<double> modes = step.Evd(Symmetricity.Asymmetric);
        return modes.EigenValues.All(eigenvalue => eigenvalue.Real > 0)
            ? modes.EigenVectors * modes.D.PointwisePower(1.0 / years) * modes.EigenVectors.Inverse()
            : throw new InputException(name, $"its step of {years} yr overshoots, so it has no annual root. Lower the rates.");
    }

    private static void Multiply<T>(double[][] matrix, Span<T> state)
        where T : unmanaged, IReal<T>
    {
        Span<T> before = stackalloc T[state.Length];
        state.CopyTo(before);
        for (int row = 0; row < state.Length; row++)
        {
            state[row] = matrix[row][0] * before[0];
            for (int column = 1; column < state.Length; column++)
            {
                state[row] += matrix[row][column] * before[column];
            }
        }
    }

    private sealed class RootedCarbon(ClimateModel original, double[][] root) : CarbonModel
    {
        public override string Name => original.Carbon.Model.Name;

        public override string Title => original.Carbon.Model.Title;

        public override IReadOnlyList<Parameter> Parameters => original.Carbon.Model.Parameters;

        public override IReadOnlyList<StateVariable> States => original.Carbon.Model.States;

        public override CarbonDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears) => new Dynamics<T>(original.BindCarbon<T>(), root);

        private sealed class Dynamics<T>(CarbonDynamics<T> original, double[][] root) : CarbonDynamics<T>
            where T : unmanaged, IReal<T>
        {
            public override T EquilibriumGtC => original.EquilibriumGtC;

            public override void SetEquilibrium(Span<T> state) => original.SetEquilibrium(state);

            public override void Step(Span<T> state, T emissionsGtCPerYear, T warmingK, double startYear)
            {
                Multiply(root, state);
                AddToAtmosphere(state, emissionsGtCPerYear);
            }
        }
    }

    private sealed class RootedTemperature(ClimateModel original, double[][] root, double[] response) : TemperatureModel
    {
        public override string Name => original.Temperature.Model.Name;

        public override string Title => original.Temperature.Model.Title;

        public override IReadOnlyList<Parameter> Parameters => original.Temperature.Model.Parameters;

        public override IReadOnlyList<StateVariable> States => original.Temperature.Model.States;

        public override TemperatureDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears, Stepping stepping) =>
            new Dynamics<T>(original.BindTemperature<T>(), root, response);

        private sealed class Dynamics<T>(TemperatureDynamics<T> original, double[][] root, double[] response) : TemperatureDynamics<T>
            where T : unmanaged, IReal<T>
        {
            public override T DoublingForcingWPerM2 => original.DoublingForcingWPerM2;

            public override T EquilibriumSensitivityK => original.EquilibriumSensitivityK;

            public override void Step(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear)
            {
                Multiply(root, state);
                for (int layer = 0; layer < state.Length; layer++)
                {
                    state[layer] += response[layer] * end.TotalWPerM2;
                }
            }
        }
    }
}
