using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Calibrate.Benchmarks;

if (args is ["micro", .. string[] options])
{
    // In this process, because a generated project could not see the engine's internals.
    IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
    BenchmarkSwitcher.FromAssembly(typeof(IMeasurement).Assembly).Run(options.Contains("--filter") ? options : ["--filter", "*", .. options], config);
    return 0;
}

IMeasurement[] all =
[
    .. typeof(IMeasurement).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IMeasurement)))
        .Select(type => (IMeasurement)Activator.CreateInstance(type)!).OrderBy(measurement => measurement.Name),
];
if (args.Length == 0 || args.Except(all.Select(measurement => measurement.Name)).Any())
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(", ", all.Select(measurement => measurement.Name))}. Or: micro [BenchmarkDotNet options].");
    return 2;
}

foreach (IMeasurement measurement in all.Where(measurement => args.Contains(measurement.Name)))
{
    Console.WriteLine($"== {measurement.Name}");
    await measurement.RunAsync(Console.Out);
}

return 0;
