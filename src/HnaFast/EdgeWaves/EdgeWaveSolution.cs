using System.Numerics;
using HnaFast.Kernels;
using HnaFast.Methods;
using HnaFast.Runtime;

namespace HnaFast.EdgeWaves;

/// <summary>The density and far field that a set of arrivals gives, in the user's units.</summary>
internal sealed class EdgeWaveSolution<T>(Problem problem, Arrivals<T> arrivals) : MethodSolution
    where T : unmanaged, ILanes<T>
{
    private ShortSegments<T>? shortSegments;

    public override long Unknowns => arrivals.Layout.Unknowns;

    public override Complex Optics => Unit * arrivals.Optics;

    private double Unit => problem.Hard ? 1 : problem.Wavenumber;

    public override void Amplitude(int edge, ReadOnlySpan<double> distances, Span<Complex> values)
    {
        arrivals.Amplitude(edge, problem.Wavenumber, distances, values);
        Complex factor = Unit * Phase.Cis(arrivals.Layout.Chunks[edge / arrivals.Layout.ChunkEdges].Anchor * arrivals.Incidence.Cos);
        foreach (ref Complex value in values)
        {
            value *= factor;
        }
    }

    public override void FarField(ReadOnlySpan<Direction> directions, Span<Complex> values, Workers workers)
    {
        double limit = ShortSegments<T>.LimitFor(problem.Screen, problem.Tolerance);
        if (problem.Wavenumber * problem.Screen.Shortest < limit)
        {
            // Threads that race here compute the same moments.
            shortSegments ??= new(arrivals, limit, workers);
        }

        new FarFieldPattern<T>(arrivals, shortSegments).Evaluate(directions, values, workers);
    }
}
