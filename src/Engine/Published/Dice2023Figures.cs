using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Published;

/// <summary>The output of Barrage and Nordhaus's GAMS program, for each of its scenarios.</summary>
internal static class Dice2023Figures
{
    private const string Source = "Barrage and Nordhaus, DICE-2023 (GAMS)";
    private const double SccTolerance = 1e-4;

    private static readonly (string Name, double Scc2025, double Scc2050, double Warming2100K, double Welfare)[] Scenarios =
    [
        ("optimal", 59.067, 124.540, 2.5805, 6659.477),
        ("baseline", 77.679, 175.025, 3.5549, 6539.783),
        ("paris", 71.519, 159.423, 3.0023, 6625.194),
        ("limit-2c", 89.033, 213.128, 2.0000, 6647.115),
        ("alt-damage", 145.917, 281.079, 1.8872, 6517.738),
        ("discount-1", 570.750, 695.177, 1.8148, 2056945.363),
        ("discount-2", 206.997, 302.131, 2.0660, 267357.064),
        ("discount-3", 101.816, 171.605, 2.4897, 86544.697),
        ("discount-4", 57.685, 106.929, 2.7661, 44425.925),
        ("discount-5", 37.306, 73.581, 2.9263, 27944.617),
    ];

    public static IEnumerable<PublishedFigure> All(CancellationToken cancellation)
    {
        PolicyResult Solve(string scenario) =>
            PolicySolver.Solve(Dice2023.CaseOf(Dice2023Climate.Published, scenario), cancellation);

        foreach ((string name, double scc2025, double scc2050, double warmingK, double welfare) in Scenarios)
        {
            PolicyResult solve = Solve(name);
            yield return Scc(name, solve, 2025, scc2025);
            yield return Scc(name, solve, 2050, scc2050);
            yield return new(
                Source, $"{name}: warming in 2100 (K)", warmingK, solve.In(2100, paths => paths.Temperature), 1e-4);
            yield return new(Source, $"{name}: objective", welfare, solve.Welfare, 1e-3);
        }

        PolicyResult strict = Solve("limit-1.5c");
        yield return Scc("limit-1.5c", strict, 2025, 4184.548) with
        {
            Ours = strict.Scc,
            Note = $"Out of reach: GAMS meets the limit by discarding nearly all capital in 2020, which does "
                + $"not count here. {strict.Failure}",
        };
    }

    private static PublishedFigure Scc(string scenario, PolicyResult solve, int year, double published) => new(
        Source, $"{scenario}: SCC in {year} (2019 USD/tCO2)", published, solve.In(year, paths => paths.Scc),
        SccTolerance * published);
}
