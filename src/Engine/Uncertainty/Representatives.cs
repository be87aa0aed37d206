using Google.OrTools.Sat;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Uncertainty;

/// <summary>A chosen member, and those of the ensemble that are nearer to it than to any other chosen one.</summary>
internal sealed record Representative(string Name, double Weight, IReadOnlyList<string> StandsFor);

/// <summary>
/// Chooses k members of an ensemble so that all members' distances to the nearest chosen one add up to the least: the
/// p-median problem, solved exactly. Two or more must bracket the ensemble, by holding the first feature's extremes.
/// </summary>
internal static class Representatives
{
    // CP-SAT works in whole numbers.
    private const double UnitsPerDeviation = 1e6;

    /// <param name="members">Each feature is measured in its standard deviations across them.</param>
    public static Representative[] Choose(IReadOnlyList<(string Name, double[] Features)> members, int count, CancellationToken cancellation = default)
    {
        double[] deviations = [.. members[0].Features.Select((_, f) => members.Select(member => member.Features[f]).PopulationStandardDeviation())];
        double Distance(int a, int b) =>
            Math.Sqrt(deviations.Select((deviation, f) =>
                deviation > 0 ? Math.Pow((members[a].Features[f] - members[b].Features[f]) / deviation, 2) : 0).Sum());

        int[] ordered = [.. Enumerable.Range(0, members.Count).OrderBy(index => members[index].Features[0])];
        int[] required = count > 1 ? [ordered[0], ordered[^1]] : [];
        double Total(int[] set) => ordered.Sum(member => set.Min(other => Distance(member, other)));

        // With one place left, trying each member is exact, and spares the solver's memory.
        int[] chosen = count == required.Length + 1
            ? ordered.Except(required).Select(int[] (one) => [.. required, one]).MinBy(Total)!
            : Solve(members.Count, count, Distance, required, cancellation);
        ILookup<int, string> served =
            ordered.ToLookup(index => chosen.Contains(index) ? index : chosen.MinBy(other => Distance(index, other)), index => members[index].Name);
        return [.. ordered.Where(chosen.Contains)
            .Select(index => new Representative(members[index].Name, (double)served[index].Count() / members.Count, [.. served[index]]))];
    }

    private static int[] Solve(int size, int count, Func<int, int, double> distance, int[] required, CancellationToken cancellation)
    {
        CpModel model = new();
        BoolVar[] isChosen = [.. Enumerable.Range(0, size).Select(_ => model.NewBoolVar(""))];
        model.Add(LinearExpr.Sum(isChosen) == count);
        model.AddBoolAnd(required.Select(index => isChosen[index]));

        LinearExprBuilder total = LinearExpr.NewBuilder();
        for (int member = 0; member < size; member++)
        {
            BoolVar[] isServedBy = [.. Enumerable.Range(0, size).Select(_ => model.NewBoolVar(""))];
            model.AddExactlyOne(isServedBy);
            for (int other = 0; other < size; other++)
            {
                model.AddImplication(isServedBy[other], isChosen[other]);
                total.AddTerm(isServedBy[other], (long)Math.Round(UnitsPerDeviation * distance(member, other)));
            }
        }

        model.Minimize(total);

        // One worker breaks ties the same way every time. The program keeps Ctrl+C for itself.
        using CpSolver solver = new()
        {
            StringParameters = "num_workers:1 linearization_level:2 cp_model_presolve:false cp_model_probing_level:0 catch_sigint_signal:false",
        };
        using CancellationTokenRegistration stopping = cancellation.Register(solver.StopSearch);
        CpSolverStatus status = solver.Solve(model);
        cancellation.ThrowIfCancellationRequested();
        return status == CpSolverStatus.Optimal
            ? [.. Enumerable.Range(0, size).Where(index => solver.BooleanValue(isChosen[index]))]
            : throw new InvalidOperationException($"CP-SAT ended as {status}.");
    }
}
