namespace Calibrate.Worker.Ingest.Series;

/// <summary>What tells two files of one series apart. A part that the file does not state is empty.</summary>
/// <param name="Version">The archive's folder, such as v20190429.</param>
/// <param name="Created">An ISO date.</param>
internal sealed record Edition(
    string Table = "", string Frequency = "", string Grid = "", string Version = "", string Created = "")
{
    /// <summary>Files of one layout are pieces of one another; those of two are never joined.</summary>
    public string Layout => string.Join(' ', new[] { Table, Frequency, Grid, Version }.Where(part => part.Length > 0));
}
