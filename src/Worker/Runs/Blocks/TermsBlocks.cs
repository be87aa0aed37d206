using Calibrate.Engine.Analysis.Physics;
using Calibrate.Worker.Reports.Model;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Blocks;

/// <summary>Climates in physical terms.</summary>
internal static class TermsBlocks
{
    public static Table TermsTable(IEnumerable<(string Name, PhysicalTerms Terms)> climates) => new(
        "In physical terms",
        [
            "Climate", "ECS (K)", "Feedback λ", "Exchange β", "Upper capacity", "Deep capacity", "Effective capacity",
            "E-folding (yr)",
        ],
        climates.Select(Cell[] (one) => [one.Name, .. Cells(one.Terms)]))
    {
        Note = "λ and β in W/m²/K, heat capacities in GJ/m²/K (Calel and Stainforth 2017). The effective capacity is "
            + "that of the one box "
            + "which would warm as fast, and the e-folding time is that capacity over λ. With layers both change as "
            + "the ocean warms: "
            + "they are given for the initial state, under the RCP4.5 forcing of its year. A dash marks what a model "
            + "does not define.",
    };

    public static Table TermsCsv(IEnumerable<(string Name, PhysicalTerms Terms)> climates) => TermsTable(climates) with
    {
        Columns =
        [
            "climate", "ecs_k", "feedback_w_per_m2_k", "exchange_w_per_m2_k", "upper_capacity_gj_per_m2_k",
            "deep_capacity_gj_per_m2_k",
            "effective_capacity_gj_per_m2_k", "e_folding_yr",
        ],
    };

    private static Cell[] Cells(PhysicalTerms terms) =>
    [
        Number(terms.Ecs, "F2"), Number(terms.Feedback, "F3"), Number(terms.Exchange, "F3"),
        Number(terms.UpperCapacity, "F3"),
        Number(terms.DeepCapacity, "F3"), Number(terms.EffectiveCapacity, "F3"), Number(terms.EFolding, "F1"),
    ];
}
