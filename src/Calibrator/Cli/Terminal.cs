using System.Text;
using Calibrate.Worker.Runs;
using Serilog.Core;

namespace Calibrate.Calibrator.Cli;

/// <summary>Where a command's answer, its errors and its progress go.</summary>
/// <param name="Width">Columns to fit tables into; null where the output is not a screen.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Action<RunProgress> Progress, int? Width = null)
{
    public static Terminal System()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Lazy<Logger> log = new(() => Logging.Create(Logging.Configuration()));
        return new Terminal(
            Console.Out,
            Console.Error,
            progress => log.Value.Information("{Stage}{Count}", Printable(progress.Stage), progress.Total > 0 ? $" ({progress.Done}/{progress.Total})" : ""),
            Console.IsOutputRedirected || Console.WindowWidth <= 0 ? null : Console.WindowWidth);
    }

    public void Warn(string message) => Error.WriteLine($"warning: {Printable(message)}");

    /// <summary>Names come from users' files, and a control character in one must not drive the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
