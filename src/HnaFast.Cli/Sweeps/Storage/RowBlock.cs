namespace HnaFast.Cli.Sweeps.Storage;

/// <summary>Some rows of a sweep, in memory that is used again for the next ones.</summary>
/// <param name="width">The numbers in a row.</param>
internal sealed class RowBlock(int width)
{
    private const int UsualNumbers = 1 << 14;

    private double[] values = [];
    private string[] statuses = [];

    public int Count { get; private set; }

    /// <summary>As many rows as stay in the cache.</summary>
    public int UsualCount => Math.Max(1, UsualNumbers / width);

    /// <summary>All rows' numbers, end to end.</summary>
    public Span<double> Values => values.AsSpan(0, Count * width);

    public Span<string> Statuses => statuses.AsSpan(0, Count);

    public Span<double> this[int row] => values.AsSpan(row * width, width);

    /// <summary>Sets the number of rows. Those that remain keep their values.</summary>
    public void Resize(int count)
    {
        if (count > statuses.Length)
        {
            Array.Resize(ref values, count * width);
            Array.Resize(ref statuses, count);
        }

        Count = count;
    }
}
