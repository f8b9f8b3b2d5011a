using System.Numerics;
using System.Runtime.CompilerServices;
using HnaFast.Runtime;

namespace HnaFast.Fields;

/// <summary>
/// The field of a density at points and on grids. Targets are cut into tiles in a way that does not depend on the threads,
/// so neither do the results. Safe to use from many threads.
/// </summary>
internal sealed class NearField
{
    /// <summary>The targets in hand at one time, which bounds the scratch memory.</summary>
    private const int Batch = 1 << 16;

    private static readonly short[] Everyone = [.. Enumerable.Range(0, Tile.Capacity).Select(i => (short)i)];

    private readonly IncidentWave incident;
    private readonly Cluster screen;
    private readonly Cluster[] parts;

    public NearField(Problem problem, Direction incidence, IDensity density)
    {
        var radiation = new Radiation(problem);
        incident = new(problem, incidence);
        screen = new(problem, radiation, new SampledDensity(problem, incidence, density, radiation), 0, problem.Screen.SegmentCount);
        parts = [.. screen.Parts(Math.Max(16, problem.Screen.SegmentCount / 64))];
    }

    /// <summary>The total or the scattered field at points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<Complex> values, bool total, Workers workers)
    {
        for (int done = 0, count; done < x.Length; done += count)
        {
            count = Math.Min(Batch, x.Length - done);
            ReadOnlySpan<double> xs = x.Slice(done, count), ys = y.Slice(done, count);
            Span<Complex> results = values.Slice(done, count);
            Radiated(xs, ys, results, workers);
            Complex[] along = total ? incident.Along(xs) : [], across = total ? incident.Across(ys) : [];
            for (int i = 0; i < count; i++)
            {
                results[i] = incident.Scattered(results[i], ys[i]) + (total ? along[i] * incident.Background(across[i], ys[i]) : Complex.Zero);
            }
        }
    }

    /// <summary>The total or the scattered field on a grid. Rows that are mirror images are worked out once.</summary>
    public void Evaluate(FieldGrid grid, Span<Complex> values, bool total, Workers workers)
    {
        List<(int Row, int Mirror)> rows = [];
        int width = Math.Min(grid.Columns, Batch / 16), height = Batch / width / 16 * 16;
        for (int low = 0, high = grid.Rows - 1; low <= high;)
        {
            // The rows come in falling |y| from both ends, so mirror images meet.
            double below = -grid.Y(low), above = grid.Y(high);
            rows.Add(below > above ? (low++, -1) : below < above || low == high ? (high--, -1) : (high--, low++));
            if (rows.Count == height || low > high)
            {
                for (int column = 0; column < grid.Columns; column += width)
                {
                    Block(grid, rows, column, Math.Min(width, grid.Columns - column), values, total, workers);
                }

                rows.Clear();
            }
        }
    }

    /// <summary>|u| on the line, for the screen that is solved.</summary>
    public double LargestOnLine(ReadOnlySpan<double> x, Workers workers)
    {
        Complex[] radiated = new Complex[x.Length], along = incident.Along(x);
        Radiated(x, new double[x.Length], radiated, workers);
        return radiated.Zip(along, (scattered, incoming) => (scattered + incoming).Magnitude).Max();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Block(FieldGrid grid, List<(int Row, int Mirror)> rows, int firstColumn, int width, Span<Complex> values, bool total, Workers workers)
    {
        // Targets run down strips of columns as wide as a vector, so that each tile is a compact patch.
        const int Strip = 8;
        double[] x = [.. Enumerable.Range(firstColumn, width).Select(grid.X)], y = [.. rows.Select(row => grid.Y(row.Row))];
        Tile[] tiles = Tiles(width * y.Length);
        for (int left = 0, i = 0; left < width; left += Strip)
        {
            foreach (double height in y)
            {
                for (int column = left; column < Math.Min(left + Strip, width); column++, i++)
                {
                    Tile tile = tiles[i / Tile.Capacity];
                    (tile.X[i % Tile.Capacity], tile.Y[i % Tile.Capacity]) = (x[column], Math.Abs(height));
                }
            }
        }

        Radiate(tiles, workers);
        Complex[] along = incident.Along(x), across = incident.Across(y);
        for (int j = 0; j < 2 * y.Length; j++)
        {
            (int line, bool mirrored) = (j / 2, j % 2 == 1);
            int row = mirrored ? rows[line].Mirror : rows[line].Row;
            if (row < 0)
            {
                continue;
            }

            double height = mirrored ? grid.Y(row) : y[line];
            Complex background = total ? incident.Background(mirrored ? Complex.Conjugate(across[line]) : across[line], height) : Complex.Zero;
            Span<Complex> results = values.Slice((row * grid.Columns) + firstColumn, width);
            for (int column = 0; column < width; column++)
            {
                int left = column / Strip * Strip, i = (left * y.Length) + (line * Math.Min(Strip, width - left)) + column - left;
                results[column] = incident.Scattered(tiles[i / Tile.Capacity].Values[i % Tile.Capacity], height) + (along[column] * background);
            }
        }
    }

    /// <summary>What the segments radiate to (x, |y|), for at most a batch of points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radiated(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<Complex> values, Workers workers)
    {
        int[] order = MortonOrder.Of(x, y);
        Tile[] tiles = Tiles(x.Length);
        for (int i = 0; i < order.Length; i++)
        {
            Tile tile = tiles[i / Tile.Capacity];
            (tile.X[i % Tile.Capacity], tile.Y[i % Tile.Capacity]) = (x[order[i]], Math.Abs(y[order[i]]));
        }

        Radiate(tiles, workers);
        for (int i = 0; i < order.Length; i++)
        {
            values[order[i]] = tiles[i / Tile.Capacity].Values[i % Tile.Capacity];
        }
    }

    private static Tile[] Tiles(int targets)
    {
        var tiles = new Tile[(targets + Tile.Capacity - 1) / Tile.Capacity];
        for (int i = 0; i < tiles.Length; i++)
        {
            tiles[i] = new(Math.Min(Tile.Capacity, targets - (i * Tile.Capacity)), crowded: tiles.Length >= 8);
        }

        return tiles;
    }

    private void Radiate(Tile[] tiles, Workers workers)
    {
        CancellationToken cancellation = workers.Cancellation;
        if (tiles.Length >= parts.Length)
        {
            workers.For(tiles.Length, i => screen.AddTo(tiles[i], Everyone.AsSpan(0, tiles[i].X.Length), cancellation));
        }
        else
        {
            // With few targets and many segments, the threads share the segments instead.
            Array.ForEach(tiles, tile => RadiateByParts(tile, workers));
        }

        foreach (Tile tile in tiles)
        {
            tile.CheckFinite();
        }
    }

    private void RadiateByParts(Tile tile, Workers workers)
    {
        var shares = new Complex[parts.Length][];
        workers.For(parts.Length, i =>
        {
            var share = new Tile(tile.X.Length, tile.Crowded);
            tile.X.CopyTo(share.X, 0);
            tile.Y.CopyTo(share.Y, 0);
            parts[i].AddTo(share, Everyone.AsSpan(0, tile.X.Length), workers.Cancellation);
            shares[i] = share.Values;
        });
        foreach (Complex[] share in shares)
        {
            for (int i = 0; i < share.Length; i++)
            {
                tile.Values[i] += share[i];
            }
        }
    }
}
