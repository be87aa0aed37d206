using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>The correction that would answer a failed check, if its likely cause is the true one.</summary>
internal static class Remedies
{
    public static Check For(Check check, ModelRun run, AnnualSeries warming, AnnualSeries[] fluxParts)
    {
        string Offer(CorrectionKey key, string subject, object value) =>
            Correction.Offer(Correction.ForRun(warming.Label, key, subject, value));
        string? remedy = check.Name switch
        {
            _ when check.Passed => null,
            CheckName.WarmingSign =>
                $"If it is the sign, {Offer(CorrectionKey.Sign, warming.Variable, CorrectionsFile.Reversed)}.",
            CheckName.FluxSign or CheckName.InitialFlux when fluxParts.Length > 1 =>
                "Its parts must each be positive in their own direction: incoming down, and outgoing up. "
                + $"If one has the other sign, {Offer(CorrectionKey.Sign, "VARIABLE", CorrectionsFile.Reversed)}.",
            CheckName.FluxSign => $"If so, {Offer(CorrectionKey.Sign, Variables.NetFlux, CorrectionsFile.Reversed)}.",
            CheckName.Start =>
                $"The files put its start in {Branch.StartOf(warming)}. If it began in {warming.Years[0]}, "
                    + $"{Offer(CorrectionKey.FirstYear, "", warming.Years[0])}; "
                + $"to fit it without those years, give {Branch.StartOf(warming)} there.",
            CheckName.StartsSmall when run.WarmingK.Values[0] == 0 =>
                "If its rows are states at the turn of the year, "
                    + $"{Offer(CorrectionKey.Values, "", CorrectionsFile.Instants)}.",
            CheckName.StartsSmall =>
                $"Add any earlier files or, to say when it began, {Offer(CorrectionKey.FirstYear, "", "YEAR")}.",
            _ => null,
        };
        return remedy is null ? check : check with { Finding = $"{check.Finding} {remedy}" };
    }
}
