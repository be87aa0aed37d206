using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Simplification;

/// <summary>The report and the CSV tables of a simplification run.</summary>
internal static class SimplificationReport
{
    private const double SccTargetPercent = 5;

    public static Document Of(SimplificationResult result)
    {
        string title = result.Provenance.Specification.Name ?? $"Simplifications of {result.Climate}";
        if (result is not { Failure: null, FullScc: double fullScc })
        {
            return new Document(
                title, [new Notice("Not simplified", Tone.Bad, [result.Failure!]), Notice.Warnings(result.Warnings)], [ProvenanceBlocks.Of(result.Provenance)]);
        }

        Simplifications regressions = new(
            result.Economy, result.Policy, result.PeriodYears, fullScc, result.Equations, result.SDice, result.Omitted)
        {
            PriceYear = result.PriceYear,
        };
        return new Document(
            title,
            [
                .. result.Models.Count > 0 ? Comparison(result) : [],
                new Heading("Regressions"),
                SimplificationBlocks.Introduction(regressions),
                .. SimplificationBlocks.One(regressions),
                Notice.Warnings(result.Warnings),
            ],
            [
                .. result.Variants.Count > 0 ? (Section[])[Paths(result), Variants(result)] : [],
                new Section("Coefficients", [Coefficients(result), .. ExactReductions(result.ExactReductions)]),
                ProvenanceBlocks.Of(result.Provenance),
            ]);
    }

    public static Dictionary<string, Table> Tables(SimplificationResult result) => new()
    {
        ["models"] = new(
            "",
            "model,policy,scc_usd_per_tco2,scc_error_percent,warming_error_k,atmosphere_error_gtc,peak_warming_k,peak_atmosphere_gtc,failure".Split(','),
            result.Variants.Concat(result.Models).SelectMany(model => model.Policies.Select(Cell[] (one) =>
            [
                model.Name, Json.NameOf(one.Policy), Number(one.Scc), Number(one.SccError), Number(one.WarmingError), Number(one.AtmosphereError),
                Number(one.PeakWarming), Number(one.PeakAtmosphere), one.Failure,
            ]))),
        ["regressions"] = new(
            "",
            ["equation", "term", "coefficient", "standard_error"],
            result.Equations.SelectMany(one => one.Terms.Select(Cell[] (term, i) => [one.Name, term, Number(one.Coefficients[i]), Number(one.StandardErrors[i])]))),
    };

    private static Block[] Comparison(SimplificationResult result)
    {
        SimplifiedModel? forScc = result.Models.FirstOrDefault(model => model.Name == result.BestForScc);
        SimplifiedModel? forWarming = result.Models.FirstOrDefault(model => model.Name == result.BestForWarming);
        Cell Signed(double? error, string digits) => Number(error, $"+{digits};-{digits};{digits}");

        return
        [
            new Notice("Which form to use", forScc?.SccError <= SccTargetPercent ? Tone.Good : Tone.Caution, forScc is null || forWarming is null ? [] :
            [
                $"To price carbon: {forScc.Name}. Its SCC is within {forScc.SccError:F1} % of the full model's up to {Yardstick.LastSccYear} "
                    + $"under both policies{(forScc.SccError <= SccTargetPercent ? "" : $", which misses the target of {SccTargetPercent} %")}; "
                    + $"its warming is off by up to {forScc.WarmingError:F2} K.",
                $"To follow warming: {forWarming.Name}, within {forWarming.WarmingError:F2} K up to {Yardstick.LastPathYear}; "
                    + $"its SCC is off by up to {forWarming.SccError:F1} %.",
                $"These errors hold for the {result.Economy} economy with this run's preferences and damages. Simplify again for others.",
            ]),
            new Table(
                "Largest errors against the full model, with the policy solved again",
                ["Model", "What it is", "SCC, optimal (%)", "SCC, baseline (%)", "Warming, optimal (K)", "Warming, baseline (K)"],
                result.Models.Select(Cell[] (model) =>
                [
                    model.Name,
                    model.Description,
                    .. model.Policies.Select(score => Signed(score.SccError, "0.0")),
                    .. model.Policies.Select(score => Signed(score.WarmingError, "0.00")),
                ]))
            {
                Note = $"SCC up to {Yardstick.LastSccYear}; warming up to {Yardstick.LastPathYear}.",
            },
            Notice.Warnings(
                from model in result.Variants.Concat(result.Models)
                from score in model.Policies
                where score.Failure is not null
                select $"No SCC with {model.Name} under {Wording.PolicyName(score.Policy)}. {score.Failure}"),
        ];
    }

    private static Section Paths(SimplificationResult result)
    {
        Chart ChartOf(int policy, string title, string unit, int lastYear, Func<PolicyPaths, double[]> path)
        {
            ChartLine Line(SimplifiedModel model, string label, int colour, LineStyle style)
            {
                PolicyPaths paths = model.Policies[policy].Paths;
                return ChartLine.UpTo(label, paths.Year, path(paths), lastYear, colour, style);
            }

            SimplifiedModel full = result.Variants[0];
            return new Chart(
                $"{title}, {Wording.PolicyName(full.Policies[policy].Policy)}",
                "year",
                unit,
                [Line(full, result.Climate, ChartLine.Ink, LineStyle.Dashed), .. result.Models.Select((model, colour) => Line(model, model.Name, colour, LineStyle.Solid))]);
        }

        return new Section("Paths", [new Charts(
        [
            .. Enumerable.Range(0, 2)
                .Select(
                    policy => ChartOf(
                        policy, "Social cost of carbon", Wording.PathUnit(result.PriceYear), Yardstick.LastSccYear,
                        paths => paths.Scc)),
            .. Enumerable.Range(0, 2).Select(policy => ChartOf(policy, "Warming", "K", Yardstick.LastPathYear, paths => paths.Temperature)),
        ])]);
    }

    private static Section Variants(SimplificationResult result) => new("The variants of S-DICE", [new Table(
        Wording.SccHeading(result.SccYear, result.PriceYear),
        ["Variant", "What it is", "SCC, optimal", "SCC, baseline", "Peak K, optimal", "Peak K, baseline", "Peak GtC, baseline"],
        result.Variants.Select(Cell[] (one) =>
        [
            one.Name,
            one.Description,
            .. one.Policies.Select(score => Number(score.Scc, "F2")),
            .. one.Policies.Select(score => Number(score.PeakWarming, "F2")),
            Number(one.Policies[1].PeakAtmosphere, "F0"),
        ]))
    {
        Note = "Each is solved again with the coefficients regressed here.",
    }]);

    private static Table Coefficients(SimplificationResult result)
    {
        static string Fitted(ParameterValues values) =>
            string.Join(", ", values.Definitions.Where(one => one.IsFitted && values[one.Name] != 0).Select(one => $"{one.Name}\u00a0{values[one.Name]:G6}"));

        return new Table(
            "",
            ["Model", "Temperature", "Carbon"],
            result.Models.Select(Cell[] (model) => model.Climate is ClimateModel climate ? [model.Name, Fitted(climate.Temperature.Values), Fitted(climate.Carbon.Values)] : []))
        {
            Note = "Each model is also a calibration file, with every digit, that can be checked, priced and exported.",
        };
    }

    private static Block[] ExactReductions(IReadOnlyList<ExactReduction> reductions) => reductions.Count == 0 ? [] :
    [
        new Heading("Exact reductions"),
        new Paragraph("With the ocean differenced out, y(t+1) = a0 y(t) + a1 y(t−1) + … + b0 u(t) + b1 u(t−1) + …. For temperature, y is warming and u the forcing "
            + "at the end of a step. For carbon, y is GtC above equilibrium and u the GtC emitted in a step. They need every digit, which result.json has."),
        new Table(
            "",
            ["Equation", "Step (yr)", "a0, a1, …", "b0, b1, …", "Relative error"],
            reductions.Select(Cell[] (one) =>
            [
                one.Name,
                Number(one.StepYears, "G4"),
                string.Join(", ", one.Lags.Select(value => $"{value:G7}")),
                string.Join(", ", one.Inputs.Select(value => $"{value:G7}")),
                Number(one.RelativeError, "0e0"),
            ])),
    ];
}
