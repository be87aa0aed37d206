using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>One series of a path. The year 2020 is history, so a value far from what happened is in another unit.</summary>
internal sealed record PathColumn(string Name, double LeastIn2020, double MostIn2020, bool MustBePositive = false)
{
    /// <summary>In the order of <see cref="SocioeconomicPath.Of"/>.</summary>
    public static IReadOnlyList<PathColumn> All { get; } =
    [
        new("population_million", 6000, 10_000, MustBePositive: true),
        new("gdp_billion_usd2005", 40_000, 200_000, MustBePositive: true),
        new("co2_gtc", 5, 20),
        new("ch4_mt", 200, 700),
        new("n2o_mtn2", 4, 10),
    ];

    /// <param name="years">Ascending, without repeats.</param>
    public void Check(int sample, int[] years, double[] values)
    {
        const int First = SocioeconomicPath.FirstYear;
        if (years[0] > First || years[^1] < SocioeconomicPath.LastYear)
        {
            throw new BadFileException(
                $"sample {sample} has {Name} from {years[0]} to {years[^1]}. It must cover {First} to "
                + $"{SocioeconomicPath.LastYear}.");
        }

        if (Array.FindIndex(values, value => !double.IsFinite(value) || (MustBePositive && value <= 0)) is >= 0 and int bad)
        {
            throw new BadFileException(
                $"sample {sample} has {Name} of {values[bad]} in {years[bad]}. Allowed: a "
                + $"number{(MustBePositive ? " above zero" : "")}.");
        }

        double in2020 = new YearSeries(years, values).At(First);
        if (in2020 < LeastIn2020 || in2020 > MostIn2020)
        {
            throw new BadFileException($"sample {sample} has {Name} of {in2020:G6} in {First}. "
                + $"Allowed then, for the whole world in that unit: {LeastIn2020} to {MostIn2020}.");
        }
    }
}
