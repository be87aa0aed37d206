using System.Runtime.InteropServices;

namespace Calibrate.Engine.Numerics;

/// <summary>Moves numbers between one row for each member and one <see cref="WideLanes"/> for each column.</summary>
internal static class LaneTable
{
    public static ref double At(this Span<WideLanes> columns, int column, int lane) =>
        ref MemoryMarshal.Cast<WideLanes, double>(columns)[column * WideLanes.Count + lane];

    public static void SetLane(this Span<WideLanes> columns, int lane, ReadOnlySpan<double> row)
    {
        for (int column = 0; column < row.Length; column++)
        {
            columns.At(column, lane) = row[column];
        }
    }

    public static double[] Lane(this Span<WideLanes> columns, int lane)
    {
        double[] row = new double[columns.Length];
        for (int column = 0; column < row.Length; column++)
        {
            row[column] = columns.At(column, lane);
        }

        return row;
    }

    /// <summary>
    /// Gives the work a batch of rows as columns, and takes its columns back as rows. The last row fills a short batch.
    /// </summary>
    public static double[][] Map(
        IReadOnlyList<double[]> rows, Func<WideLanes[], WideLanes[]> work, CancellationToken cancellation)
    {
        double[][] results = new double[rows.Count][];
        void Batch(int batch)
        {
            int first = batch * WideLanes.Count;
            var columns = new WideLanes[rows[0].Length];
            for (int lane = 0; lane < WideLanes.Count; lane++)
            {
                SetLane(columns, lane, rows[Math.Min(first + lane, rows.Count - 1)]);
            }

            WideLanes[] found = work(columns);
            for (int lane = 0; lane < WideLanes.Count && first + lane < rows.Count; lane++)
            {
                results[first + lane] = Lane(found, lane);
            }
        }

        Concurrently.For(
            (rows.Count + WideLanes.Count - 1) / WideLanes.Count, Batch, Environment.ProcessorCount, cancellation);
        return results;
    }
}
