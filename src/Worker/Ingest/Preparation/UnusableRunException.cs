using Calibrate.Engine.Benchmarks.Screening;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>Why the run being prepared is left out.</summary>
/// <param name="check">Null where nothing is wrong with it, but something is missing.</param>
internal sealed class UnusableRunException(string cause, CheckName? check = null) : Exception(cause)
{
    public CheckName? Check => check;
}
