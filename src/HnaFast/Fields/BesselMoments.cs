using System.Numerics;
using System.Runtime.CompilerServices;
using HnaFast.Kernels;

namespace HnaFast.Fields;

/// <summary>
/// Σ Strength · J_n(σx)/σⁿ over sources at x = stretch · Offset, for each n. Miller's recurrence is run on the ratios
/// J_n/J_n-1, which cannot overflow, down from the order <paramref name="start"/>, and normalised by J_0 + 2 Σ J_2m = 1.
/// </summary>
internal readonly ref struct BesselMoments(ReadOnlySpan<PointSource> sources, double stretch, double sigma, int start, Complex[] moments) : IKernel
{
    /// <summary>The vectors that are worked on together, since each step waits for a division.</summary>
    private const int Chains = 3;

    private readonly ReadOnlySpan<PointSource> sources = sources;

    [MethodImpl(Simd.Hot)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        int block = Chains * T.Count;
        var ratios = new T[Chains * (start + 1)];
        var sums = new ComplexLanes<T>[moments.Length];
        Span<double> x = stackalloc double[block], re = stackalloc double[block], im = stackalloc double[block];
        for (int done = 0; done < sources.Length; done += block)
        {
            for (int i = 0; i < block; i++)
            {
                PointSource source = done + i < sources.Length ? sources[done + i] : default;
                (x[i], re[i], im[i]) = (source.Offset * stretch, source.Strength.Real, source.Strength.Imaginary);
            }

            Descend(x, ratios);
            Ascend(re, im, ratios, sums);
        }

        for (int n = 0; n < moments.Length; n++)
        {
            moments[n] = sums[n].Sum();
        }
    }

    /// <summary>Leaves J_0 in place of the ratio of order 0.</summary>
    [MethodImpl(Simd.Hot)]
    private void Descend<T>(Span<double> x, T[] ratios)
        where T : unmanaged, ILanes<T>
    {
        T xa = T.Load(in x[0], 0), xb = T.Load(in x[0], T.Count), xc = T.Load(in x[0], 2 * T.Count);
        T a = default, b = default, c = default, sumA = default, sumB = default, sumC = default, scale = sigma;
        for (int n = start; n > 0; n--)
        {
            T twice = 2 * n, weight = 2 * (1 - (n & 1));
            ratios[Chains * n] = a = Ratio(xa, a, twice, scale);
            ratios[(Chains * n) + 1] = b = Ratio(xb, b, twice, scale);
            ratios[(Chains * n) + 2] = c = Ratio(xc, c, twice, scale);
            sumA = (sumA + weight) * (a * scale);
            sumB = (sumB + weight) * (b * scale);
            sumC = (sumC + weight) * (c * scale);
        }

        (ratios[0], ratios[1], ratios[2]) = ((T)1.0 / (sumA + 1.0), (T)1.0 / (sumB + 1.0), (T)1.0 / (sumC + 1.0));
    }

    // The small term steps over an exact zero of J_n-1.
    [MethodImpl(Simd.Inline)]
    private static T Ratio<T>(T x, T next, T twice, T scale)
        where T : unmanaged, ILanes<T> => x / (T.MulAdd(-x * (scale * scale), next, twice) + 1e-60);

    [MethodImpl(Simd.Hot)]
    private static void Ascend<T>(Span<double> re, Span<double> im, T[] ratios, ComplexLanes<T>[] sums)
        where T : unmanaged, ILanes<T>
    {
        for (int chain = 0; chain < Chains; chain++)
        {
            var strength = new ComplexLanes<T>(T.Load(in re[0], chain * T.Count), T.Load(in im[0], chain * T.Count));
            T bessel = 1.0;
            for (int n = 0; n < sums.Length; n++)
            {
                // Values that have died are cut off before they become subnormal, which is slow.
                bessel = (bessel * ratios[(Chains * n) + chain]) & T.Less(1e-150, T.Abs(bessel));
                sums[n] = sums[n].Plus(strength, bessel);
            }
        }
    }
}
