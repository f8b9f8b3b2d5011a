namespace HnaFast.Cli.Input;

/// <summary>A list of numbers, or a range FROM:TO:COUNT that includes both ends and is never stored.</summary>
internal sealed class Axis
{
    public const long MaxCount = 10_000_000_000;

    private readonly double[]? list;
    private readonly double start;
    private readonly double end;

    public Axis(params double[] list) => (this.list, Count) = (list, list.Length);

    public Axis(double from, double to, long count, bool logarithmic)
    {
        (From, To, Count, IsLogarithmic) = (from, to, count, logarithmic);
        (start, end) = logarithmic ? (Math.Log10(from), Math.Log10(to)) : (from, to);
    }

    public long Count { get; }

    public bool IsRange => list is null;

    public bool IsLogarithmic { get; }

    public double From { get; }

    public double To { get; }

    public double this[long index] => list is null ? Place(index) : list[index];

    public double[] ToArray()
    {
        double[] values = list ?? new double[Count];
        for (int i = 0; list is null && i < values.Length; i++)
        {
            values[i] = Place(i);
        }

        return values;
    }

    // Dividing last makes round values come out round.
    private double Place(long index)
    {
        long last = Count - 1;
        if (index == 0 || index == last)
        {
            return index == 0 ? From : To;
        }

        double place = ((start * (last - index)) + (end * index)) / last;
        return IsLogarithmic ? Math.Pow(10, place) : place;
    }
}
