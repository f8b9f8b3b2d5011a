using System.Numerics;
using System.Runtime.CompilerServices;
using HnaFast.Kernels;
using HnaFast.Methods;
using HnaFast.Runtime;

namespace HnaFast.EdgeWaves;

/// <summary>The density and far field that a set of arrivals gives, in the user's units.</summary>
internal sealed class EdgeWaveSolution<T>(Problem problem, Arrivals<T> arrivals) : MethodSolution
    where T : unmanaged, ILanes<T>
{
    public override long Unknowns => arrivals.Layout.Unknowns;

    public override Complex Optics => Unit * (arrivals.Heading.Strength(problem.Hard, leftEnd: true) * arrivals.Heading.AtMinus)[0];

    private double Unit => problem.Hard ? 1 : problem.Wavenumber;

    /// <summary>Σ ρ N exp(-qt), over the waves that have not died at t.</summary>
    [MethodImpl(Simd.Hot)]
    public override void Amplitude(int edge, ReadOnlySpan<double> distances, Span<Complex> values)
    {
        // Running on until exp(-qt) = ε² leaves the sum smooth in t to rounding, which those who sample it rely on.
        const double Further = 0.5;
        Spectrum spectrum = arrivals.Spectrum;
        bool zeros = spectrum.UsesZeros(onSegment: true);
        double nearest = double.MaxValue;
        foreach (double distance in distances)
        {
            nearest = Math.Min(nearest, distance);
        }

        Arena scratch = Arena.Rent();
        Matrix weights = scratch.Take(1, spectrum.Survivors(Further * problem.Wavenumber * nearest));
        arrivals.Emitted(edge, weights);
        for (int i = 0; i < distances.Length; i++)
        {
            double t = problem.Wavenumber * distances[i];
            ComplexLanes<T> sum = default;
            for (int j = 0; j < weights.Columns && spectrum.Rate(zeros, j) * t * Further <= spectrum.Ladder.Depth; j += T.Count)
            {
                T decay = spectrum.Rates<T>(zeros, j) * t;
                sum = sum.Plus(weights.Load<T>(0, j), Elementary.Exp(-decay) & T.Less(decay, 200.0));
            }

            values[i] = sum.Sum() * Unit;
        }

        scratch.Return();
    }

    public override void FarField(ReadOnlySpan<Direction> directions, Span<Complex> values, Workers workers) =>
        FarFieldPattern<T>.Evaluate(arrivals, directions, values, workers);
}
