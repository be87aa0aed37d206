using System.Diagnostics;
using System.Text;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.SocialCost;
using Calibrate.Testing;
using Calibrate.Worker.Runs.SocialCost.Files;

namespace Calibrate.Benchmarks;

/// <summary>
/// 10,000 made-up futures, three gases, seven years and three rates: what lanes and threads gain, and the whole
/// command's cost.
/// </summary>
internal sealed class SocialCostMeasurement : IMeasurement
{
    private const int Draws = 10_000;
    private const int Runs = 2;

    public string Name => "social-cost";

    public async Task RunAsync(TextWriter output)
    {
        using ScratchFolder folder = new();
        string table = folder.Write("draws.csv", Futures());
        SocialCostCase question = new([new ClimateMember(Presets.Get("cdice"))])
        {
            Paths = PathTable.Read(table, CancellationToken.None).Paths,
            Gases = Enum.GetValues<Gas>(),
            Years = [2020, 2030, 2040, 2050, 2060, 2070, 2080],
            RatesPerYear = [0.015, 0.02, 0.025],
        };

        double Seconds(bool usesLanes, int threads) => Enumerable.Range(0, Runs).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            new SocialCostSolver { UsesLanes = usesLanes, Threads = threads }.Solve(question);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });

        (double scalar, double lanes, double threaded) = (Seconds(false, 1), Seconds(true, 1), Seconds(true, 2));
        output.WriteLine($"scalar, one thread: {scalar:F2} s");
        output.WriteLine($"{WideLanes.Count} lanes, one thread: {lanes:F2} s ({scalar / lanes:F2}× from vectors)");
        output.WriteLine($"{WideLanes.Count} lanes, two threads: {threaded:F2} s ({lanes / threaded:F2}× from threads)");

        ProcessCost command = await CompiledTool.Run(
            "social-cost", "cdice", "--socioeconomics", table, "--rate", "0.015", "0.02", "0.025",
            "--out", folder.PathOf("out"));
        output.WriteLine($"the whole command, with its report: {command}");
    }

    // SSP2-4.5 by decade, with each draw's growth and CO2 drifting away from it.
    private static string Futures()
    {
        SocioeconomicPath centre = SocialCostTables.Ssp245;
        StringBuilder text = new($"sample,year,{string.Join(',', PathColumn.All.Select(column => column.Name))}\n");
        for (int sample = 1; sample <= Draws; sample++)
        {
            RandomStream random = new(seed: 1, sample);
            (double extraGrowthPerYear, double extraGtCPerYear) = (0.005 * random.Normal(), 0.02 * random.Normal());
            for (int year = SocioeconomicPath.FirstYear; year <= SocioeconomicPath.LastYear; year += 10)
            {
                int elapsed = year - SocioeconomicPath.FirstYear;
                double gdp = Math.Exp(centre.LogGdp.At(year) + extraGrowthPerYear * elapsed);
                text.Append($"{sample},{year},{Math.Exp(centre.LogPopulation.At(year)):F0},{gdp:F0},")
                    .Append($"{centre.Co2GtC.At(year) + extraGtCPerYear * elapsed:F3},")
                    .Append($"{centre.Ch4Mt.At(year):F1},{centre.N2oMtN2.At(year):F3}\n");
            }
        }

        return text.ToString();
    }
}
