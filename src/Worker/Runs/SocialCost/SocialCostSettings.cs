using Calibrate.Engine;
using Calibrate.Engine.SocialCost;

namespace Calibrate.Worker.Runs.SocialCost;

internal sealed record SocialCostSettings
{
    private const int FirstYear = SocialCostCase.FirstEmissionYear;
    private const int LastYear = SocialCostCase.LastEmissionYear;
    private const double HighestRate = SocialCostCase.HighestRatePerYear;

    [Setting("Gases")]
    public IReadOnlyList<Gas> Gas { get; init; } = Enum.GetValues<Gas>();

    [Setting("Years of emission", Minimum = FirstYear, Maximum = LastYear)]
    public IReadOnlyList<int> Year { get; init; } = [2020, 2030, 2040, 2050, 2060, 2070, 2080];

    [Setting("Discount rates; near-term ones under Ramsey's rule", Minimum = 0, Maximum = HighestRate, IsRate = true)]
    public IReadOnlyList<double> Rate { get; init; } = [0.02];

    [Setting("Discounting", Unset = "constant on one path, and Ramsey on draws")]
    public Discounting? Discounting { get; init; }

    [Setting("Damage function", Catalogue = typeof(ModularDamage))]
    public string Damages { get; init; } = ModularDamage.Epa.Name;

    // Not marked MayBePath, which makes the service look for a stored climate. The kind refuses it there.
    [Setting("On the command line only: a table of your own paths, or the unpacked RFF-SP folder", Unset = "SSP2-4.5")]
    public string? Socioeconomics { get; init; }

    [Setting("Trials",
        Minimum = 1, Maximum = 100_000, Unset = "every path, and at least 1,000 where anything is drawn")]
    public int? Draws { get; init; }

    [Setting("Seed of the pairing of paths and damage coefficients", Minimum = 0)]
    public int Seed { get; init; } = 1;

    [Setting("Your emissions of CO2 to value, in tonnes by year")]
    public IReadOnlyDictionary<string, double> Co2Tonnes { get; init; } = new Dictionary<string, double>();

    [Setting("Your emissions of CH4 to value, in tonnes by year")]
    public IReadOnlyDictionary<string, double> Ch4Tonnes { get; init; } = new Dictionary<string, double>();

    [Setting("Your emissions of N2O to value, in tonnes by year")]
    public IReadOnlyDictionary<string, double> N2oTonnes { get; init; } = new Dictionary<string, double>();

    [Setting("The year to value your emissions in", Minimum = FirstYear, Maximum = LastYear, Unset = "their first")]
    public int? PresentYear { get; init; }

    /// <summary>The user's emissions, by gas and then by year.</summary>
    public Emission[] Emissions()
    {
        IReadOnlyDictionary<string, double>[] byGas = [Co2Tonnes, Ch4Tonnes, N2oTonnes];
        return [.. Enum.GetValues<Gas>().Zip(byGas, EmissionsOf).SelectMany(emissions => emissions)];
    }

    private static IEnumerable<Emission> EmissionsOf(Gas gas, IReadOnlyDictionary<string, double> tonnesByYear)
    {
        SortedDictionary<int, Emission> emissions = [];
        foreach ((string name, double tonnes) in tonnesByYear)
        {
            if (!int.TryParse(name, out int year) || year is < FirstYear or > LastYear
                || !emissions.TryAdd(year, new(gas, year, tonnes)))
            {
                throw new InputException(
                    $"socialCost.{Json.NameOf(gas)}Tonnes",
                    $"'{name}' will not do. Allowed: each whole year from {FirstYear} to {LastYear}, once.");
            }
        }

        return emissions.Values;
    }
}
