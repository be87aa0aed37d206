namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>What a scan has found so far.</summary>
internal sealed class ScanReport
{
    /// <summary>It saw all its sources, and got all that it set out to fetch.</summary>
    public bool IsGood { get; set; } = true;

    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public void Fail(string warning)
    {
        IsGood = false;
        Warnings.Add(warning);
    }
}
