using System.Runtime.CompilerServices;

namespace Calibrate.Calibrator.Tests.Support;

internal static class ShortLives
{
    /// <summary>
    /// The programs that tests start live for seconds, and would spend a third of that optimising code that is barely
    /// warm. They inherit a higher count of calls, in hexadecimal, before a method is compiled again.
    /// </summary>
    [ModuleInitializer]
    public static void OptimiseOnlyHotCode() => Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "1000");
}
