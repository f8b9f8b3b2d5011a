using System.Numerics;
using System.Runtime.CompilerServices;
using HnaFast.Kernels;

namespace HnaFast.EdgeWaves;

/// <summary>The waves that arrive at every edge, which is all that a solution consists of.</summary>
/// <param name="spectrum">The waves' rates.</param>
/// <param name="layout">The chunks.</param>
/// <param name="incidence">The incident wave.</param>
/// <param name="heading">The same, with the symbol's values.</param>
/// <param name="phases">For each shape, the incident wave at its edges, relative to the first.</param>
/// <param name="waves">For each chunk, r and l of its edge e in rows 2e and 2e + 1, relative to the same.</param>
internal sealed class Arrivals<T>(Spectrum spectrum, Layout layout, Direction incidence, in Heading<T> heading, Complex[][] phases, Matrix[] waves)
    where T : unmanaged, ILanes<T>
{
    public readonly Spectrum Spectrum = spectrum;
    public readonly Layout Layout = layout;
    public readonly Direction Incidence = incidence;
    public readonly Heading<T> Heading = heading;
    public readonly Complex[][] Phases = phases;
    public readonly Matrix[] Waves = waves;

    /// <summary>
    /// Fills a row with the weights ρ N of the first waves that an edge sends along its segment: N(i - q) from a left
    /// end, and N(q - i) from a right end. There is no limit to their number; those that cross are only the slowest.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Emitted(int edge, in Matrix weights)
    {
        (int index, int e) = Math.DivRem(edge, Layout.ChunkEdges);
        Chunk chunk = Layout.Chunks[index];
        int[] counts = Layout.Shapes[chunk.Shape].Counts;
        bool leftEnd = e % 2 == 0, zeros = Spectrum.UsesZeros(onSegment: true);
        Matrix right = Waves[index].Row(2 * e, counts[e]), left = Waves[index].Row((2 * e) + 1, counts[e + 1]);
        (Matrix fromGap, Matrix fromSegment) = leftEnd ? (right, left) : (left, right);
        ComplexLanes<T> strength = Heading.Strength(Spectrum.Hard, leftEnd) * Phases[chunk.Shape][e];
        ComplexLanes<T> phase = Phase.Cis(chunk.Anchor * Incidence.Cos) * (leftEnd ? -1 : 1);
        for (int j = 0; j < weights.Columns; j += T.Count)
        {
            T rate = Spectrum.Rates<T>(zeros, j);
            ComplexLanes<T> sum = strength / new ComplexLanes<T>(rate, leftEnd ? -Heading.Minus : -Heading.Plus);
            for (int i = 0; i < fromGap.Columns; i++)
            {
                sum = sum.Plus(fromGap[0, i], (T)1.0 / (rate - Spectrum.Rate(!zeros, i)));
            }

            for (int i = 0; i < fromSegment.Columns; i++)
            {
                sum = sum.Plus(fromSegment[0, i], new ComplexLanes<T>(rate + Spectrum.Rate(zeros, i), -2.0).Reciprocal());
            }

            weights.Store(0, j, sum * Spectrum.Residues<T>(zeros, j) * phase);
        }
    }
}
