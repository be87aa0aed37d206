using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.SocialCost;

internal sealed class SocialCostReport(SocialCostResult result)
{
    public const string EpaNote =
        "EPA's figures are its own, published in 2023, and are not computed here. Its headline is the mean of three damage "
        + "modules; howard-sterner-epa is one of them, the Meta-Analysis. They rest on FaIR, the RFF-SP draws and Ramsey "
        + "discounting at the near-term rate, and are interpolated between decades.";

    private const string Credits =
        "The method is that of Rennert et al. (2022) and the US EPA (2023). CH4, N2O and other forcing: FaIR 1.6.2 with "
        + "AR6's ensemble. Ramsey parameters: Newell, Pizer and Prest (2022). Deflator: US Bureau of Economic Analysis.";

    private readonly Gas[] gases = [.. result.Values.Select(one => one.Gas).Distinct()];
    private readonly double[] rates = [.. result.Values.Select(one => one.Rate).Distinct()];

    private string Dollars => $"US dollars of {result.PriceYear}";

    public Document Document()
    {
        SocialCostValue first = result.Values[0];
        Headline headline = new(
            result.Climate,
            result.Accepted ? Tone.Good : Tone.Caution,
            Money(first.UsdPerTonne).Text,
            $"{Wording.DatedUnit(first.Year, result.PriceYear, first.Gas.Formula())}, at {Numbers.Percent(first.Rate)}",
            Definition());
        return new Document(
            result.Provenance.Specification.Name ?? "The social cost of greenhouse gases",
            [headline, Notice.Warnings(result.Warnings), .. PresentValues(), .. gases.Select(OfGas), new Paragraph(EpaNote)],
            [.. Sections()]);
    }

    /// <summary>Everything needed to quote a value.</summary>
    public string Definition()
    {
        string paths = result.Paths == 1 ? result.Socioeconomics : $"{result.Paths} paths of {result.Socioeconomics}";
        string discounting = result.Discounting == Discounting.Constant
            ? "discounted at a constant rate"
            : "discounted by Ramsey's rule at a near-term rate, as the certainty equivalent";
        string trials = result.Trials == 1 ? "one trial" : $"{result.Trials} trials";
        string members = result.Members > 1 ? $", {result.Members} members" : "";
        return $"The damage that one more tonne does up to {SocioeconomicPath.LastYear}, {discounting}, in {Dollars}. "
            + $"Climate {result.Climate}{members}; population, GDP and emissions of {paths}; damages {result.Damages}; "
            + $"{trials}. Nothing is optimised.";
    }

    /// <summary>A row for each year, and a column for each gas and rate, with EPA's headline after it.</summary>
    public Table ByYear()
    {
        IGrouping<int, SocialCostValue>[] years = [.. result.Values.GroupBy(one => one.Year)];
        static string Heading(SocialCostValue one) => $"{one.Gas.Formula()} at {Numbers.Percent(one.Rate)}";
        static string[] Headings(SocialCostValue one) =>
            one.Epa is null ? [Heading(one)] : [Heading(one), $"EPA published: {Heading(one)}"];
        static Cell[] Cells(SocialCostValue one) =>
            one.Epa is null ? [Money(one.UsdPerTonne)] : [Money(one.UsdPerTonne), Money(one.Epa.Headline)];

        return new Table(
            $"Social costs in {Dollars} per tonne of the gas, by year of emission",
            ["Year", .. years[0].SelectMany(Headings)],
            years.Select(Cell[] (year) => [Number(year.Key, "F0"), .. year.SelectMany(Cells)]));
    }

    private static Cell Money(double? usd) => Number(usd, Math.Abs(usd ?? 0) < 1000 ? "F1" : "F0");

    // A report is forwarded, so it names files without the folders of the machine that made it.
    private static Provenance WithoutFolders(Provenance provenance)
    {
        SocialCostSettings settings = provenance.Specification.SocialCost;
        string? leaf = settings.Socioeconomics is string path
            ? Path.GetFileName(Path.TrimEndingDirectorySeparator(path))
            : null;
        RunSpecification shown = provenance.Specification with { SocialCost = settings with { Socioeconomics = leaf } };
        return provenance with { Specification = shown };
    }

    private static Cell[] Key(SocialCostValue one) => [one.Gas.Formula(), Number(one.Year, "F0"), Numbers.Percent(one.Rate)];

    private static Cell Gap(double ours, double? theirs) => Number(100 * (ours / theirs - 1), "+0;-0;0");

    private IEnumerable<Section> Sections()
    {
        if (result.Values.DistinctBy(one => one.Year).Count() > 1)
        {
            yield return new Section("By year of emission", [new Charts([.. gases.Select(ChartOf)])]);
        }

        if (result.PresentValues.Count > 0)
        {
            yield return new Section("Your emissions", [.. result.PresentValues.Select(Priced)]);
        }

        yield return new Section("Spread of the trials", [Spread()]);
        yield return new Section("The gap to official figures", [new Paragraph(GapNote()), Modules()]);
        yield return ProvenanceBlocks.Of(WithoutFolders(result.Provenance), new Paragraph(Credits));
    }

    private Table OfGas(Gas gas) => new(
        $"{gas.Formula()}, in {Dollars} per tonne",
        ["Emitted in", "Rate", "Social cost", "EPA's Meta-Analysis", "Gap to it (%)", "EPA's headline"],
        result.Values.Where(one => one.Gas == gas).OrderBy(one => Array.IndexOf(rates, one.Rate)).Select(Cell[] (one) =>
        [
            .. Key(one)[1..], Money(one.UsdPerTonne),
            Number(one.Epa?.MetaAnalysis, "F0"), Gap(one.UsdPerTonne, one.Epa?.MetaAnalysis), Number(one.Epa?.Headline, "F0"),
        ]));

    private Block[] PresentValues()
    {
        if (result.PresentValues is not [PresentValue first, ..])
        {
            return [];
        }

        Gas[] emitted = [.. first.Emissions.Select(one => one.Gas).Distinct()];
        Cell[] Row(PresentValue value) =>
        [
            Numbers.Percent(value.Rate),
            .. emitted.Select(gas => Number(value.Emissions.Where(one => one.Gas == gas).Sum(one => one.Usd), "N0")),
            Number(value.Usd, "N0"),
        ];
        return
        [
            new Table(
                $"The harm of your emissions, valued in {first.Year}, in {Dollars}",
                ["Rate", .. emitted.Select(gas => gas.Formula()), "Total"],
                result.PresentValues.Select(Row)),
        ];
    }

    private Table Priced(PresentValue value) => new(
        $"At {Numbers.Percent(value.Rate)}, valued in {value.Year}, in {Dollars}",
        ["Gas", "Emitted in", "Tonnes", "Social cost", "Discount factor", "Present value"],
        value.Emissions.Select(Cell[] (one) =>
        [
            one.Gas.Formula(), Number(one.Year, "F0"), Number(one.Tonnes, "#,0.###"), Money(one.UsdPerTonne),
            Number(one.DiscountFactor, "F4"), Number(one.Usd, "N0"),
        ]));

    private Table Spread() => new(
        $"In {Dollars} per tonne",
        ["Gas", "Emitted in", "Rate", "Social cost", "Plain mean", "Monte Carlo error", "5 %", "Median", "95 %"],
        result.Values.Select(Cell[] (one) =>
        [
            .. Key(one), Money(one.UsdPerTonne), Money(one.Mean), Money(one.StandardError),
            Money(one.P5), Money(one.P50), Money(one.P95),
        ]))
    {
        Note = "Under Ramsey's rule the social cost weighs each trial by its marginal utility in the year of emission; the "
            + "mean and percentiles do not. Trials vary the path, the damage coefficient and an ensemble's member. They are "
            + "stratified, so the error shown, that of independent trials, is on the high side.",
    };

    private Table Modules() => new(
        $"Beside EPA's published modules, in {Dollars} per tonne",
        [
            "Gas", "Emitted in", "Rate", "Ours",
            "EPA's Meta-Analysis", "EPA's DSCIM", "EPA's GIVE", "EPA's headline", "Gap to headline (%)",
        ],
        result.Values.Select(Cell[] (one) =>
        [
            .. Key(one), Money(one.UsdPerTonne), Number(one.Epa?.MetaAnalysis, "F0"), Number(one.Epa?.Dscim, "F0"),
            Number(one.Epa?.Give, "F0"), Number(one.Epa?.Headline, "F0"), Gap(one.UsdPerTonne, one.Epa?.Headline),
        ]))
    {
        Note = "EPA publishes for 1.5, 2 and 2.5 % only.",
    };

    private string GapNote()
    {
        List<string> differences = [$"the climate, {result.Climate} for FaIR with AR6's ensemble"];
        if (result.Socioeconomics == SocialCostResult.BuiltInPath)
        {
            differences.Add("one path, SSP2-4.5, for the RFF-SP draws");
        }

        if (result.Discounting == Discounting.Constant)
        {
            differences.Add("a constant rate for Ramsey's rule");
        }

        if (result.Damages != ModularDamage.Epa.Name)
        {
            differences.Add($"the damages, {result.Damages}");
        }

        return "Nothing is tuned toward EPA's figures. This run departs from its Meta-Analysis in: "
            + $"{string.Join("; ", differences)}. DSCIM and GIVE add up damages by sector and country, "
            + "which no global formula follows, so they are only quoted.";
    }

    private Chart ChartOf(Gas gas)
    {
        List<ChartLine> lines = [];
        foreach ((int colour, double rate) in rates.Index())
        {
            SocialCostValue[] values =
                [.. result.Values.Where(one => one.Gas == gas && one.Rate == rate).OrderBy(one => one.Year)];
            double[] years = [.. values.Select(one => (double)one.Year)];
            lines.Add(new($"Ours at {Numbers.Percent(rate)}", years, [.. values.Select(one => one.UsdPerTonne)], colour));
            if (values[0].Epa is not null)
            {
                double[] published = [.. values.Select(one => one.Epa!.MetaAnalysis)];
                lines.Add(new($"EPA's Meta-Analysis at {Numbers.Percent(rate)}", years, published, colour, LineStyle.Dashed));
            }
        }

        return new Chart(
            $"Social cost of {gas.Formula()}", "year of emission", $"USD of {result.PriceYear} per tonne", lines);
    }
}
