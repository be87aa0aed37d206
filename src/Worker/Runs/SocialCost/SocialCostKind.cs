using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.SocialCost.Files;

namespace Calibrate.Worker.Runs.SocialCost;

/// <summary>
/// The social costs of three gases by the regulators' modular method, and the present value of a user's emissions.
/// </summary>
internal sealed class SocialCostKind : IRunKind
{
    public const string KindName = "social-cost";

    private const int TrialsPerReport = 2048;

    private const string UsualClimate = "cdice";

    public string Name => KindName;

    public string Title => "Price CO2, CH4 and N2O as regulators do";

    public IReadOnlyList<string> Fields { get; } = ["name", "climates", "socialCost", "priceYear", "set"];

    public IReadOnlyList<string> Essentials { get; } =
        ["climates", "socialCost.gas", "socialCost.year", "socialCost.rate", "socialCost.damages", "priceYear"];

    public IReadOnlyList<string> UsualClimates => [UsualClimate];

    public Func<RunOutput> Prepare(RunContext context)
    {
        SocialCostSettings settings = context.Specification.SocialCost;
        if (settings.Socioeconomics is not null && context.StoredClimates is not null)
        {
            throw new InputException(
                "socialCost.socioeconomics",
                "names a path, and the service reads none. Leave it out for SSP2-4.5, or use the command line.");
        }

        if (context.Specification.Climates is [string name] && context.FindEnsemble(name) is ConstrainedEnsemble ensemble)
        {
            return context.Specification.Set.Count == 0
                ? Prepared(
                    ensemble.Name, ClimateMember.AllOf(ensemble, context.Cancellation), new Standing(Accepted: true, []),
                    context)
                : throw ClimateSource.CannotBeSet();
        }

        ClimateModel climate = ClimateOf(context);
        return Prepared(climate.Name, [new(climate)], Standing.Of(climate, context), context);
    }

    private static Func<RunOutput> Prepared(string name, ClimateMember[] members, Standing standing, RunContext context)
    {
        SocialCostCase question = CaseOf(members, context.Specification.SocialCost);
        question.Validate();
        return () => Run(name, question, standing, context);
    }

    private static ClimateModel ClimateOf(RunContext context)
    {
        Overrides overrides = context.NewOverrides();
        ClimateModel climate = context.Climates(UsualClimate) is [ClimateModel only]
            ? only.With(overrides)
            : throw new InputException("climates", "must name exactly one climate to price, or be left out for cdice.");
        overrides.RequireAllTaken();
        return climate;
    }

    // Each year and gas of the user's emissions gets a pulse of its own, so nothing is interpolated.
    private static SocialCostCase CaseOf(ClimateMember[] members, SocialCostSettings settings)
    {
        Emission[] emissions = settings.Emissions();
        if (settings.PresentYear is not null && emissions.Length == 0)
        {
            throw new InputException(
                "socialCost.presentYear", "has no effect without emissions to value. Give some, or leave it out.");
        }

        int[] valuedYears = emissions.Length == 0 ? [] : [PresentYear(settings), .. emissions.Select(one => one.Year)];
        return new SocialCostCase(members)
        {
            Gases = [.. Some(settings.Gas, "gas").Union(emissions.Select(one => one.Gas))],
            Years = [.. Some(settings.Year, "year").Union(valuedYears)],
            RatesPerYear = [.. Some(settings.Rate, "rate").Distinct()],
            ChosenDiscounting = settings.Discounting,
            Damage = ModularDamage.All.Get(settings.Damages, "socialCost.damages"),
            Trials = settings.Draws,
            Seed = settings.Seed,
        };
    }

    private static IReadOnlyList<T> Some<T>(IReadOnlyList<T> chosen, string field) =>
        chosen.Count > 0
            ? chosen
            : throw new InputException($"socialCost.{field}", "is empty. Name at least one, or leave the field out.");

    private static int PresentYear(SocialCostSettings settings) =>
        settings.PresentYear ?? settings.Emissions().Min(one => one.Year);

    private static RunOutput Run(string name, SocialCostCase question, Standing standing, RunContext context)
    {
        SocialCostSettings settings = context.Specification.SocialCost;
        Socioeconomics futures = ReadFutures(context);
        SocialCosts costs = Solver(context).Solve(question with { Paths = futures.Paths });

        int priceYear = context.Specification.PriceYear ?? SocioeconomicPath.PriceYear;
        Emission[] emissions = settings.Emissions();
        IEnumerable<double> valuedRates = emissions.Length == 0 ? [] : question.RatesPerYear;
        var provenance = Provenance.Of(context);
        SocialCostResult result = new()
        {
            Climate = name,
            Members = question.Climates.Count,
            Accepted = standing.Accepted,
            PriceYear = priceYear,
            Discounting = costs.Case.Discounting,
            Damages = question.Damage.Name,
            Socioeconomics = futures.Name,
            Paths = futures.Paths.Count,
            Trials = costs.Trials,
            TrialsWithCancelledRemovals = costs.TrialsWithCancelledRemovals,
            Values =
            [
                .. from gas in settings.Gas.Distinct()
                   from year in settings.Year.Distinct()
                   from rate in question.RatesPerYear
                   select costs.Value(gas, year, rate, priceYear),
            ],
            PresentValues =
                [.. valuedRates.Select(rate => PresentValue.Of(emissions, costs, rate, PresentYear(settings), priceYear))],
            Warnings = [.. standing.Warnings, .. futures.Warnings, .. costs.Warnings, .. Gaps(emissions)],
            Provenance = provenance with
            {
                Inputs =
                [
                    .. futures.Sources, .. provenance.Inputs, .. SocialCostTables.Names.Select(Provenance.BuiltInFile),
                ],
            },
        };
        return new RunOutput(result, new SocialCostReport(result).Document())
        {
            Tables = SocialCostSheets.Of(result),
            Attachments = new Dictionary<string, Func<byte[]>> { [SocialCostWorkbook.FileName] = () => SocialCostWorkbook.Of(result) },
        };
    }

    private static Socioeconomics ReadFutures(RunContext context)
    {
        if (context.Specification.SocialCost.Socioeconomics is not string path)
        {
            return new(SocialCostResult.BuiltInPath, [SocialCostTables.Ssp245], [], []);
        }

        context.Report(new RunProgress("Reading the socioeconomic paths"));
        return Directory.Exists(path)
            ? RffFolder.Read(path, context.Specification.SocialCost.Draws, context.Cancellation)
            : PathTable.Read(path, context.Cancellation);
    }

    private static SocialCostSolver Solver(RunContext context) => new()
    {
        Cancellation = context.Cancellation,
        Progress = (done, total) =>
        {
            if (done % TrialsPerReport == 0)
            {
                context.Report(new RunProgress("Pricing the trials", done, total));
            }
        },
    };

    // A table with a row for every fifth year may have been meant to be interpolated.
    private static IEnumerable<string> Gaps(Emission[] emissions)
    {
        foreach (IGrouping<Gas, Emission> gas in emissions.GroupBy(one => one.Gas))
        {
            (int first, int last) = (emissions.Min(one => one.Year), emissions.Max(one => one.Year));
            if (gas.Count() <= last - first)
            {
                yield return $"Your {gas.Key.Formula()} emissions name {gas.Count()} of the years from {first} to {last}. "
                    + "The others count as zero.";
            }
        }
    }
}
