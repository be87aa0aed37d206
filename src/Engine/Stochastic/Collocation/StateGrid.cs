using System.Runtime.CompilerServices;

namespace Calibrate.Engine.Stochastic.Collocation;

/// <summary>The tensor grid of one date. In lists of its values or coefficients capital runs fastest, then carbon, then warming.</summary>
internal sealed class StateGrid(State<ChebyshevAxis> axes)
{
    public static IReadOnlyList<Dimension> Dimensions { get; } = Enum.GetValues<Dimension>();

    public State<ChebyshevAxis> Axes => axes;

    public IReadOnlyList<State<double>> Nodes { get; } =
    [
        .. from warming in axes.WarmingK.Nodes
           from atmosphere in axes.AtmosphereGtC.Nodes
           from logCapital in axes.LogCapital.Nodes
           select new State<double>(logCapital, atmosphere, warming),
    ];

    /// <summary>How far apart in a list two neighbours along an axis are.</summary>
    public int Stride(Dimension axis) => new State<int>(1, axes.LogCapital.Count, axes.LogCapital.Count * axes.AtmosphereGtC.Count)[axis];

    public bool Contains(State<double> state) =>
        axes.LogCapital.Contains(state.LogCapital) && axes.AtmosphereGtC.Contains(state.AtmosphereGtC) && axes.WarmingK.Contains(state.WarmingK);

    /// <summary>The polynomial through the values at the nodes, fitted one dimension at a time.</summary>
    public Surface Fit(double[] values) =>
        new(axes, FitSlowest(FitSlowest(FitSlowest(values, axes.WarmingK), axes.AtmosphereGtC), axes.LogCapital));

    // Fits along the axis that runs slowest, and makes it the fastest. Three such turns restore the order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] FitSlowest(double[] values, ChebyshevAxis axis)
    {
        int lines = values.Length / axis.Count;
        double[] turned = new double[values.Length];
        Span<double> coefficients = stackalloc double[lines];
        for (int degree = 0; degree < axis.Count; degree++)
        {
            coefficients.Clear();
            for (int node = 0; node < axis.Count; node++)
            {
                Spans.AddScaled(coefficients, axis.FitWeights[node * axis.Count + degree], values.AsSpan(node * lines, lines));
            }

            for (int line = 0; line < lines; line++)
            {
                turned[line * axis.Count + degree] = coefficients[line];
            }
        }

        return turned;
    }
}
