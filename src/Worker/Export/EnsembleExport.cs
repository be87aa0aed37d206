using System.Text;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Runs;

namespace Calibrate.Worker.Export;

/// <summary>An ensemble in the layout of fair-calibrate: a member to a row, numbered from 1.</summary>
internal sealed record EnsembleExport(string FileName, IReadOnlyList<string> Notes, byte[] Content)
{
    public static EnsembleExport Fair(ConstrainedEnsemble ensemble)
    {
        (double[] methane, double[] nitrousOxide) =
            (ensemble.ScalesOf(ForcingAgent.Methane), ensemble.ScalesOf(ForcingAgent.NitrousOxide));
        (string, IReadOnlyList<ExportedValue>) Config(double[] member, int index) => (
            $"{index + 1}",
            [
                .. FairNames.Of(ensemble.LayersOf(member)),
                new("forcing_scale[CH4]", methane[index], "none", "Factor on the forcing of methane"),
                new("forcing_scale[N2O]", nitrousOxide[index], "none", "Factor on the forcing of nitrous oxide"),
            ]);

        string[] notes =
        [
            $"Ensemble {ensemble.Name} of {ensemble.Members.Count} equally likely members, exported by Calibrate "
                + $"{ProgramVersion.Current}.",
            $"Source: {ensemble.Source}.",
            FairNames.Note(ensemble.LayersOf(ensemble.Members[0])),
            "Each member was constrained with its own factors on aerosols and the other agents, which FaIR computes "
                + "in another way. "
            + "To match the observed warming there, prescribe IGCC's forcing times the factors in members.csv, and "
            + "volcanic forcing times 0.6 besides.",
        ];
        string text = TextFormats.Fair(notes, [.. ensemble.Members.Select(Config)]);
        return new($"{FileNames.Distinct([ensemble.Name]).Single()}-fair.csv", notes, Encoding.UTF8.GetBytes(text));
    }
}
