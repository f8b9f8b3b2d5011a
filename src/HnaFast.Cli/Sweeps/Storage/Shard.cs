namespace HnaFast.Cli.Sweeps.Storage;

/// <summary>
/// One of <paramref name="Count"/> parts of a sweep: the wavenumbers whose place, counted from 0, leaves the remainder
/// <paramref name="Index"/>. Dealing them out in turn evens the work even where the cost changes with the wavenumber.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    public static Shard Whole { get; } = new(0, 1);

    /// <summary>How many of so many wavenumbers are its own.</summary>
    public long Share(long wavenumbers) => (wavenumbers - Index + Count - 1) / Count;

    /// <summary>The place in the whole sweep of one of its own wavenumbers.</summary>
    public long Place(long own) => Index + (own * Count);

    public override string ToString() => $"{Index}/{Count}";
}
