using Calibrate.Engine.Climate;

namespace Calibrate.Engine.Fitting;

/// <param name="Rmse">On what was fitted, in the unit of <paramref name="HeldOutError"/>.</param>
/// <param name="Failure">Why it is not ranked; null if it is.</param>
internal sealed record RankedEmulator(string Emulator, int FreeParameters, double? Rmse, double? HeldOutError, double? Aic, double? Bic, string? Failure)
{
    public int? HeldOutRank { get; init; }

    public int? BicRank { get; init; }
}

/// <summary>
/// Fits every emulator to the same data, and ranks them by the error on what was left out and by BIC. The order weighs fitted
/// and left-out errors alike: gentle scenarios alone would let an emulator win that misses the fitted run by far.
/// </summary>
internal static class EmulatorRanking
{
    /// <summary>Errors within this share of the least are a tie, which BIC breaks.</summary>
    public const double Tie = 0.1;

    /// <summary>Fits the emulator named, or the best one, and ranks them all where either is asked for.</summary>
    /// <param name="settingsFor">The same settings for another emulator.</param>
    public static FitResult Fit<TSettings>(
        IEnumerable<Emulator> emulators,
        string model,
        TSettings settings,
        Func<string, TSettings, TSettings> settingsFor,
        Func<TSettings, FitProblem> problem,
        CancellationToken cancellation)
        where TSettings : FitSettings
    {
        bool wantsBest = model == FitSettings.Best;
        RankedEmulator[] ranking = settings.Rank || wantsBest ? Of(emulators, one => problem(settingsFor(one.Name, settings)), cancellation) : [];
        return problem(wantsBest ? settingsFor(ranking[0].Emulator, settings) : settings).Run(cancellation) with { Ranking = ranking };
    }

    /// <param name="problemFor">Takes the settings from <see cref="FitRequest.SettingsFor"/>.</param>
    private static RankedEmulator[] Of(IEnumerable<Emulator> models, Func<Emulator, FitProblem> problemFor, CancellationToken cancellation)
    {
        RankedEmulator Fit(Emulator model)
        {
            FitProblem problem = problemFor(model);
            if (problem.Obstacle() is string obstacle)
            {
                return new(model.Name, problem.Space.Free.Length, null, null, null, null, obstacle);
            }

            FitResult fit = problem.Estimate(cancellation);
            double? rmse = FitError.Overall(fit.Errors.Where(error => error.Fitted));
            return new(
                model.Name, fit.Parameters.Count, rmse, fit.HeldOutError, fit.Aic, fit.Bic, fit.Converged ? null : $"Did not converge ({fit.Stop}).");
        }

        RankedEmulator[] all = [.. models.Where(model => model.FitsData).Select(Fit)];
        RankedEmulator[] ranked = [.. all.Where(one => one.Failure is null)];
        int? Place(RankedEmulator one, Func<RankedEmulator, double?> score) =>
            score(one) is null ? null : 1 + ranked.Count(other => score(other) < score(one));
        static double? Error(RankedEmulator one) => double.Hypot(one.Rmse!.Value, one.HeldOutError ?? 0);

        double? tied = (1 + Tie) * ranked.Min(Error);
        return
        [
            .. ranked.OrderBy(one => Error(one) > tied ? Error(one) : 0).ThenBy(one => one.Bic ?? Error(one))
                .Select(one => one with { HeldOutRank = Place(one, other => other.HeldOutError), BicRank = Place(one, other => other.Bic) }),
            .. all.Except(ranked),
        ];
    }
}
