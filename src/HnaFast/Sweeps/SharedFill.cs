using System.Numerics;
using HnaFast.Runtime;

namespace HnaFast.Sweeps;

/// <summary>Lets several threads write to the caller's spans, which stay pinned until the last has finished.</summary>
internal static unsafe class SharedFill
{
    /// <summary>Fills the rows of a run of wavenumbers.</summary>
    public delegate void Job(ReadOnlySpan<double> wavenumbers, SweepResults results);

#pragma warning disable CS8500 // The failures are references, and are written only through a span, with the usual barrier.
    public static void Run(ReadOnlySpan<double> wavenumbers, SweepResults results, int waves, int angles, int perJob, Workers workers, Job job)
    {
        fixed (double* k = wavenumbers, crossSections = results.CrossSections, transmissions = results.Transmissions)
        fixed (Complex* farFields = results.FarFields, backscatter = results.Backscatter)
        fixed (string?* failures = results.Failures)
        {
            Pinned<double> input = new(k, wavenumbers.Length), first = new(crossSections, results.CrossSections.Length), second = new(transmissions, results.Transmissions.Length);
            Pinned<Complex> third = new(farFields, results.FarFields.Length), fourth = new(backscatter, results.Backscatter.Length);
            Pinned<string?> fifth = new(failures, results.Failures.Length);
            workers.For(((wavenumbers.Length - 1) / perJob) + 1, index =>
            {
                var all = new SweepResults { CrossSections = first.Span, Transmissions = second.Span, FarFields = third.Span, Backscatter = fourth.Span, Failures = fifth.Span };
                int start = index * perJob, count = Math.Min(perJob, input.Span.Length - start);
                job(input.Span.Slice(start, count), all.Slice(start * waves, count * waves, angles));
            });
        }
    }

    private readonly struct Pinned<T>(T* start, int length)
    {
        public Span<T> Span => length == 0 ? default : System.Runtime.InteropServices.MemoryMarshal.CreateSpan(ref *start, length);
    }
#pragma warning restore CS8500
}
