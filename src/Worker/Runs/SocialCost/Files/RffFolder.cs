using System.Text;
using System.Text.RegularExpressions;
using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>
/// Reads the unpacked download of the RFF-SPs (Rennert et al. 2021; Zenodo record 6016583), as MimiRFFSPs does.
/// </summary>
internal static partial class RffFolder
{
    private const int PublishedSamples = 10_000;
    private const string IncomeFolder = "pop_income";

    /// <param name="mostSamples">Only so many are read, from the lowest number up; null for all that have a file.</param>
    public static Socioeconomics Read(string folder, int? mostSamples, CancellationToken cancellation)
    {
        int[] samples = [.. SamplesIn(folder).Take(mostSamples ?? int.MaxValue)];
        (Dictionary<int, YearSeries> BySample, SourceFile Source)[] gases = Concurrently.Map(
            Enum.GetValues<Gas>(),
            gas => ReadFile(
                folder,
                $"emissions/rffsp_{Json.NameOf(gas)}_emissions.csv",
                file => RffEmissions.Read(file, gas, samples, cancellation)),
            cancellation);

        SocioeconomicPath PathIn(Stream file, int sample)
        {
            (YearSeries logPopulation, YearSeries logGdp) = RffIncome.Read(file, sample);
            YearSeries Emissions(Gas gas) => gases[(int)gas].BySample[sample];
            return new SocioeconomicPath(
                sample, logPopulation, logGdp, Emissions(Gas.Co2), Emissions(Gas.Ch4), Emissions(Gas.N2o));
        }

        (SocioeconomicPath Path, SourceFile Source)[] paths = Concurrently.Map(
            samples,
            sample => ReadFile(folder, $"{IncomeFolder}/rffsp_pop_income_run_{sample}.feather", file => PathIn(file, sample)),
            cancellation);
        return new Socioeconomics(
            Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))),
            [.. paths.Select(one => one.Path)],
            [.. gases.Select(gas => gas.Source), Together([.. paths.Select(one => one.Source)])],
            samples.Length < PublishedSamples
                ? [$"Only {samples.Length} of the {PublishedSamples} RFF-SP samples were read."]
                : []);
    }

    private static int[] SamplesIn(string folder)
    {
        string incomes = Path.Combine(folder, IncomeFolder);
        string[] files = Directory.Exists(incomes) ? Directory.GetFiles(incomes) : [];
        IEnumerable<Match> names = files.Select(file => IncomeFile().Match(Path.GetFileName(file)));
        int[] samples = [.. names.Where(name => name.Success).Select(name => int.Parse(name.Groups[1].Value)).Order()];
        return samples.Length > 0
            ? samples
            : throw new InputException(
                folder,
                $"holds no {IncomeFolder}/rffsp_pop_income_run_N.feather. Allowed: the unpacked RFF-SP "
                + "download, or a file of your own paths.");
    }

    private static (T Content, SourceFile Source) ReadFile<T>(string folder, string name, Func<Stream, T> read)
    {
        string path = Path.Combine(folder, name);
        try
        {
            using FileStream file = File.OpenRead(path);
            var source = SourceFile.Of(name, file);
            file.Position = 0;
            return (read(file), source);
        }
        catch (BadFileException fault)
        {
            throw new InputException(path, fault.Message);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                File.Exists(path) ? $"cannot be read. {error.Message}" : "there is no such file. Unpack the whole download.");
        }
    }

    // One line of provenance for thousands of files: the hash of their hashes, in the order of the samples.
    private static SourceFile Together(SourceFile[] files)
    {
        using MemoryStream hashes = new(Encoding.ASCII.GetBytes(string.Concat(files.Select(file => file.Sha256))));
        return SourceFile.Of($"{IncomeFolder} ({files.Length} files)", hashes) with { Bytes = files.Sum(file => file.Bytes) };
    }

    [GeneratedRegex(@"^rffsp_pop_income_run_([1-9][0-9]{0,5})\.feather$")]
    private static partial Regex IncomeFile();
}
