namespace HnaFast.Runtime;

/// <summary>Refuses work that cannot fit, before any of it is allocated.</summary>
internal static class MemoryBudget
{
    private const double Gibibyte = 1 << 30;

    /// <summary>The machine's or container's memory, or the runtime's heap limit if that is lower.</summary>
    public static long Limit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void Demand(double bytes, string field)
    {
        // Asking the runtime costs more than a small solve.
        double available = bytes > Gibibyte ? Math.Min(Limit, Unclaimed()) : bytes > 1 << 24 ? Limit : bytes;
        if (bytes > available)
        {
            throw Require.Refusal(field, $"this problem needs about {bytes / Gibibyte:g3} GiB of memory, but {available / Gibibyte:g3} GiB is available");
        }
    }

    /// <summary>What other processes leave. The runtime measures that at each collection, and calls 90% of all memory a high load.</summary>
    private static double Unclaimed()
    {
        GC.Collect(0);
        GCMemoryInfo info = GC.GetGCMemoryInfo();
        return (info.HighMemoryLoadThresholdBytes / 0.9) - info.MemoryLoadBytes + info.TotalCommittedBytes;
    }
}
