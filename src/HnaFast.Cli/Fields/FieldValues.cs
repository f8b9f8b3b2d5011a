using System.Numerics;

namespace HnaFast.Cli.Fields;

/// <summary>A field on a grid or at listed points.</summary>
/// <param name="Scattered">Whether it is the scattered field rather than the total one.</param>
/// <param name="Grid">The grid, or null for a list.</param>
/// <param name="X">The x of each column of a grid, or of each point of a list.</param>
/// <param name="Y">The y of each row, or of each point.</param>
/// <param name="Values">Row by row from the lowest y up, or point by point.</param>
internal sealed record FieldValues(bool Scattered, FieldGrid? Grid, double[] X, double[] Y, Complex[] Values)
{
    public string Quantity => Scattered ? "scattered" : "total";

    /// <summary>Evaluates on the grid, or without one at the points.</summary>
    public static FieldValues Evaluate(Solution solution, bool scattered, FieldGrid? grid, double[] x, double[] y, CancellationToken cancellation)
    {
        var values = new Complex[grid?.Count ?? x.Length];
        switch (grid, scattered)
        {
            case (null, true):
                solution.ScatteredField(x, y, values, cancellation);
                break;
            case (null, false):
                solution.TotalField(x, y, values, cancellation);
                break;
            case (_, true):
                solution.ScatteredField(grid, values, cancellation);
                break;
            default:
                solution.TotalField(grid, values, cancellation);
                break;
        }

        return grid is null
            ? new(scattered, null, x, y, values)
            : new(scattered, grid, [.. Enumerable.Range(0, grid.Columns).Select(grid.X)], [.. Enumerable.Range(0, grid.Rows).Select(grid.Y)], values);
    }

    public (double X, double Y) Point(int index) => Grid is null ? (X[index], Y[index]) : (X[index % X.Length], Y[index / X.Length]);
}
