using System.Text;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.NetCdf;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Tests.Ingest;

/// <summary>A damaged file is read or refused: it never crashes, hangs or takes much memory.</summary>
public class FuzzTests
{
    private const long MostBytesAllocated = 50_000_000;

    private static readonly int Cases = int.Parse(Environment.GetEnvironmentVariable("CALIBRATE_FUZZ_CASES") ?? "400");

    private static readonly byte[][] Splices =
    [
        [0xFF, 0xFF, 0xFF, 0xFF], [0x7F, 0xFF, 0xFF, 0xFF], [0, 0, 0, 0], [0, 0, 0, 1], [0, 1, 0, 0], [0x7F, 0xF8, 0, 0],
        .. "1e308|-99999|99999|0|NaN|\"|\n|,|;| |#|.|-|(|year|2001-02-31".Split('|').Select(Encoding.UTF8.GetBytes),
    ];

    private static readonly Dictionary<string, Func<byte[]>> Seeds = new()
    {
        ["cdf1"] = () => Given.Fixture("packed-cdf1.nc"),
        ["cdf5"] = () => Given.Fixture("packed-cdf5.nc"),
        ["netcdf4"] = () => Given.Fixture("packed-netcdf4.nc"),
        ["monthly"] = () => Given.Monthly("piControl", 0, 24, _ => 288).ToBytes(),
        ["cells"] = () => Given.Monthly("historical", 0, 12, _ => 0).Dimension("cell", 2).Dimension("corner", 3)
            .Add("lat", "cell", [30, 30]).Add("lon", "cell", [45, 105]).AddField("tas", "time cell", _ => 288)
            .Add("lat_bnds", "cell corner", [90, 0, 0, 90, 0, 0]).Add("lon_bnds", "cell corner", [0, 0, 90, 0, 120, 90]).ToBytes(),
        ["wide"] = () => "Title\nyear,tas (K),rsdt,rsut,rlut\n0,0,1,1,1\n1,1.5,0,1,-6\n2,,0,1,-5\n3,2.5,0,1,-4\n"u8.ToArray(),
        ["long"] = () => "model;experiment;year;month;variable;value\nA;piControl;1;1;tas;288,5\nA;piControl;1;2;tas;288\nA;1pctCO2;1;Jan;tas;289\n"u8.ToArray(),
        ["iamc"] = () => """
            Model,Scenario,Region,Variable,Unit,2015,2020,2030
            A,historical,World,Emissions|CO2,GtC/yr,9,10,
            A,ssp245,World,Emissions|CO2|AFOLU,Mt CO2/yr,,3000,2000
            A,ssp245,World,Emissions|CO2|Energy,Mt CO2/yr,,35000,36000
            """u8.ToArray(),
        ["months"] = () => "# tas [K]\n1860 1 2 3 4 5 6 7 8 9 8 7 6\n1861 1 2 3 4 5 6 7 8 9 8 7 -999.9\n"u8.ToArray(),
        ["pulse"] = () => "# COLUMN 1 : YEAR\n# COLUMN 2 : A\n# COLUMN 3 : MULTI-MODEL MEAN\n0.5 45 44\n1.5 1e20 41\n"u8.ToArray(),
    };

    public static TheoryData<string> SeedNames => [.. Seeds.Keys];

    [Theory(Timeout = 600_000)]
    [MemberData(nameof(SeedNames))]
    public Task A_mutated_file_is_read_or_refused(string seed) => Task.Run(() =>
    {
        using ScratchFolder folder = new();
        byte[] original = Seeds[seed]();
        int refused = 0;
        for (int index = 0; index < Cases; index++)
        {
            string path = folder.Write("A_abrupt-4xCO2.dat", Mutated(original, new Random(index)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? crash = Record.Exception(() => refused += IsRefused(path) ? 1 : 0);

            Assert.True(crash is null, $"Case {index}: {crash}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostBytesAllocated, $"Case {index} took too much memory.");
        }

        Assert.InRange(refused, Cases / 20, Cases - Cases / 20);
    });

    /// <summary>The loader's steps on this thread alone, so that its allocations can be counted.</summary>
    private static bool IsRefused(string path)
    {
        FoundFile file = new(path, Path.GetFileName(path), NamedDirectly: true);
        FileResult result = FileReader.Read(new(file, new(), new CellAreaFiles([file], default), default));
        IReadOnlyList<AnnualSeries> series = SeriesAssembler.Assemble(result.Pieces, []);
        PreparedData.From(new(series, [], [], []), new());
        Assert.All(series, one => Assert.True(one.Values.All(double.IsFinite)));
        return result.Problem is not null;
    }

    private static byte[] Mutated(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int change = random.Next(1, 4); change > 0 && bytes.Count > 8; change--)
        {
            int at = random.Next(bytes.Count - 4);
            byte[] splice = Splices[random.Next(Splices.Length)];
            switch (random.Next(8))
            {
                case 0: bytes.RemoveRange(at, bytes.Count - at); break;
                case 1: bytes.RemoveRange(at, random.Next(1, 5)); break;
                case 2: bytes.InsertRange(at, splice); break;
                case 3 or 4: bytes.RemoveRange(at & ~3, Math.Min(splice.Length, 4)); bytes.InsertRange(at & ~3, splice); break;
                case 5: bytes[at | 3] = (byte)random.Next(12); break;
                default: bytes[at] ^= (byte)(1 << random.Next(8)); break;
            }
        }

        return [.. bytes];
    }
}
