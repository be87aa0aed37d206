using Calibrate.Engine.Climate;
using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Applies the user's corrections to a labelled piece, before its unit is converted.</summary>
internal sealed class PieceCorrector(ReadContext context)
{
    private readonly Correction[] ofFile = context.Corrections.ForFile(context.File);

    public CorrectedPiece Apply(Piece piece)
    {
        List<Correction> taken = [.. context.Columns];
        List<Correction> lines = [.. ofFile, .. ForRun(piece.Label)];
        string? Take(CorrectionKey key, Func<Correction, bool>? applies = null)
        {
            Correction? line = context.Corrections.Take(
                lines.Where(one => one.Key == key && one.Concerns(piece.Variable) && applies?.Invoke(one) != false));
            taken.AddRange(line is null ? [] : [line]);
            return line?.Value;
        }

        RunLabel label = new RunLabel(
            Take(CorrectionKey.Model) ?? "", ExperimentNames.Canonical(Take(CorrectionKey.Experiment) ?? ""),
            Take(CorrectionKey.Member) ?? "");
        piece = piece with { Label = label.Or(piece.Label) };

        // A run may be selected by its old label or by its new one.
        lines.AddRange([.. ForRun(piece.Label).Except(lines)]);
        if (Take(CorrectionKey.Missing) is { } mark)
        {
            double missing = double.Parse(mark);
            piece = piece.Map(value => value == missing || value == (float)missing ? double.NaN : value);
        }

        string? unit = Take(CorrectionKey.Unit, line => Variables.IsUnitOf(line.Value, piece.Variable));
        bool isInstants = Take(CorrectionKey.Values, IsInstants) is not null;
        bool? isAnomaly = Take(CorrectionKey.Values, line => !IsInstants(line)) is { } kind
            ? Variables.Key(kind) == CorrectionsFile.Anomalies
            : null;
        piece = Take(CorrectionKey.Sign) is null ? piece : piece.Map(value => -value);
        piece = piece with
        {
            Era = Take(CorrectionKey.Era) is { } era ? Enum.Parse<CmipEra>(Variables.Key(era), ignoreCase: true) : piece.Era,
            Origin = Corrected(piece.Origin, Take(CorrectionKey.FirstYear), Take(CorrectionKey.BranchYear)),
        };
        piece = piece with
        {
            Sources = [.. piece.Sources.Union(taken.Select(line => line.Source!))],
            Steps = [.. piece.Steps, .. taken.Select(line => $"Corrected by `{line}`.")],
        };
        return new(piece, unit, isAnomaly, isInstants);
    }

    private static bool IsInstants(Correction line) => Variables.Key(line.Value) == CorrectionsFile.Instants;

    private static RunOrigin Corrected(RunOrigin origin, string? firstYear, string? branchYear)
    {
        origin = firstYear is null ? origin : origin with { FirstYear = int.Parse(firstYear), IsStartConfirmed = true };
        return branchYear is null ? origin : origin with { BranchYear = int.Parse(branchYear), IsBranchConfirmed = true };
    }

    private IEnumerable<Correction> ForRun(RunLabel label) =>
        context.Corrections.ForRun(label.Model, label.Experiment, label.Member);
}

/// <summary>A piece, with what the user says of its values. Null where nothing is said.</summary>
internal sealed record CorrectedPiece(Piece Piece, string? Unit, bool? IsAnomaly, bool IsInstants);
