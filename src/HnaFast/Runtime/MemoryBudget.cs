namespace HnaFast.Runtime;

/// <summary>Refuses work that cannot fit, before any of it is allocated.</summary>
internal static class MemoryBudget
{
    private const double Gibibyte = 1 << 30;

    /// <summary>The machine's or container's memory, or the runtime's heap limit if that is lower.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void Demand(double bytes, string field)
    {
        // Asking the runtime costs more than a small solve.
        if (bytes > 1 << 24 && bytes > Available)
        {
            throw Require.Refusal(field, $"this problem needs about {bytes / Gibibyte:g3} GiB of memory, but {Available / Gibibyte:g3} GiB is available");
        }
    }
}
