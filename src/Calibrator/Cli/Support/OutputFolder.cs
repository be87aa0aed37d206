using Calibrate.Engine;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>Writes results so that a file is either whole or as it was.</summary>
internal static class OutputFolder
{
    /// <summary>Call it before long work, so that a bad --out is found first.</summary>
    public static void Prepare(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException("--out", $"'{folder}' cannot be used as a folder. {fault.Message}");
        }
    }

    public static void Write(string path, byte[] content) => Write(path, stream => stream.Write(content));

    public static void Write(string path, Action<Stream> write)
    {
        Prepare(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            using (FileStream file = File.Create(partial))
            {
                write(file);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
