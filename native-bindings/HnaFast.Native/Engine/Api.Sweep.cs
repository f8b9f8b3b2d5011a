using System.Numerics;
using static HnaFast.Native.Arguments;

namespace HnaFast.Native;

internal static unsafe partial class Api
{
    /// <summary>Works in batches, which keeps the list of failures small and lets the outputs be longer than a span.</summary>
    public static void Sweep(
        nint screen, long wavenumberCount, double* wavenumbers, long incidenceCount, double* incidences, long angleCount, double* angles,
        Options* options, double* crossSections, double* transmissions, Complex* farFields, Complex* backscatter)
    {
        const int BatchRows = 1 << 18, LeastBatch = 256;
        Screen shape = Handles.Get<Screen>(screen);
        ReadOnlySpan<double> k = Array(wavenumbers, Count(wavenumberCount));
        PlaneWave[] waves = Waves(Array(incidences, Count(incidenceCount)));
        ReadOnlySpan<double> observed = Array(angles, Count(angleCount));
        if (transmissions is not null && !shape.IsAperture)
        {
            throw Failure.Argument($"transmissions: only an aperture has them.");
        }

        long widest = incidenceCount * Math.Max(1, angleCount);
        if (widest > int.MaxValue)
        {
            throw Failure.Argument($"angle_count: times incidence_count it may be at most {int.MaxValue}, but is {widest}.");
        }

        SolverOptions? settings = Read(options);
        if (waves.Length == 0)
        {
            return;
        }

        var sweep = new Sweep(shape, waves, observed, settings);
        int batch = (int)Math.Min(Math.Max(BatchRows / waves.Length, LeastBatch), Math.Min(k.Length, int.MaxValue / widest));
        string?[] causes = new string?[batch * waves.Length];
        Failure? first = null;
        for (int done = 0, count; done < k.Length; done += count)
        {
            count = Math.Min(batch, k.Length - done);
            (long start, int rows) = ((long)done * waves.Length, count * waves.Length);
            var results = new SweepResults
            {
                CrossSections = Part(crossSections, start, rows),
                Transmissions = Part(transmissions, start, rows),
                FarFields = Part(farFields, start * observed.Length, rows * observed.Length),
                Backscatter = Part(backscatter, start, rows),
                Failures = causes.AsSpan(0, rows),
            };
            if (sweep.Fill(k.Slice(done, count), results) > 0 && first is null)
            {
                int row = System.Array.FindIndex(causes, cause => cause is not null);
                first = new(Status.ErrorRows, $"{causes[row]} The first row that failed has wavenumber {k[done + (row / waves.Length)]} and incidence {incidences[row % waves.Length]}.");
            }
        }

        if (first is not null)
        {
            throw first;
        }
    }

    private static Span<T> Part<T>(T* output, long start, int length)
        where T : unmanaged => output is null ? default : new(output + start, length);
}
