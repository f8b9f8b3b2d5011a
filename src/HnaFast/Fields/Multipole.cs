using System.Numerics;
using System.Runtime.CompilerServices;
using HnaFast.Kernels;

namespace HnaFast.Fields;

/// <summary>
/// The field of sources within R of a centre on the line, at targets at least 2R from it. By Graf's theorem a source at t gives
/// J_0(kt) H_0(kr) + 2 Σ J_n(kt) H_n(kr) cos nθ if soft, and Σ (J_n-1(kt) + J_n+1(kt)) H_n(kr) sin nθ if hard. To stay in
/// range at low frequency, J_n is held divided by σⁿ and H_n multiplied by it, where σ = min(1, kR).
/// </summary>
internal sealed class Multipole
{
    /// <summary>The least distance of a target from the centre, in radii.</summary>
    public const double Separation = 2;

    /// <summary>Distances in radii, from far to near, for each of which the number of terms is worked out.</summary>
    private static readonly double[] Separations = [1000, 30, 8, 4, 2.8, Separation];

    private readonly Radiation radiation;
    private readonly double centre;
    private readonly double size;
    private readonly double scale;
    private readonly int[] terms = new int[Separations.Length];
    private readonly Complex[] coefficients;

    /// <summary>Expands sources whose offsets are measured from the centre.</summary>
    public Multipole(Radiation radiation, double centre, double radius, ReadOnlySpan<PointSource> sources)
    {
        (this.radiation, this.centre, size) = (radiation, centre, radiation.Wavenumber * radius);
        scale = Math.Min(1, size);
        double mass = 0;
        foreach (PointSource source in sources)
        {
            mass += Math.Abs(source.Strength.Real) + Math.Abs(source.Strength.Imaginary);
        }

        int order = (int)size + 1;
        for (int i = 0; i < terms.Length; i++)
        {
            double distance = Separations[i] * size, bound = radiation.KernelBound<Lanes64>(distance, distance)[0];
            double depth = Math.Min(40, Math.Log(10 * mass * bound / radiation.Allowance));
            while (Decay(order, size) - Decay(order, distance) < depth)
            {
                order++;
            }

            terms[i] = order + 1;
        }

        // Miller's recurrence starts where J_n is below rounding.
        int start = order + 6;
        while (Decay(start, size) < 37)
        {
            start += 4;
        }

        var moments = new Complex[order + 2];
        var kernel = new BesselMoments(sources, radiation.Wavenumber / scale, scale, start, moments);
        Simd.Run(ref kernel);
        coefficients = new Complex[order + 1];
        coefficients[0] = radiation.Hard ? 0 : moments[0];
        for (int n = 1; n <= order; n++)
        {
            coefficients[n] = radiation.Hard ? (moments[n - 1] / scale) + (moments[n + 1] * scale) : 2 * moments[n];
        }
    }

    public void AddTo(Tile tile, ReadOnlySpan<short> targets) => tile.Add(new Series(this), targets);

    /// <summary>Debye's exponent: past n = x, J_n(x) falls as exp(-Decay) and H_n(x) grows as exp(Decay).</summary>
    private static double Decay(int n, double x)
    {
        double root = Math.Sqrt(Math.Max(0, (n - x) * (n + x)));
        return root == 0 ? 0 : (n * Math.Log((n + root) / x)) - root;
    }

    private readonly struct Series(Multipole multipole) : ILaneField
    {
        [MethodImpl(Simd.Hot)]
        public ComplexLanes<T> At<T>(in T x, in T y)
            where T : unmanaged, ILanes<T>
        {
            double k = multipole.radiation.Wavenumber;
            DoubleDoubleLanes<T> along = DoubleDoubleLanes<T>.Sum(x, -multipole.centre) * (DoubleDouble)k, across = DoubleDoubleLanes<T>.Product(y, k);
            DoubleDoubleLanes<T> r = DoubleDoubleLanes<T>.Hypot(along, across);
            int band = 0;
            while (band < Separations.Length - 1 && T.Any(T.Less(r.High, Separations[band] * multipole.size)))
            {
                band++;
            }

            return Sum(multipole.coefficients.AsSpan(0, multipole.terms[band]), r.High, along.High / r.High, across.High / r.High) * r.Cis();
        }

        [MethodImpl(Simd.Hot)]
        private ComplexLanes<T> Sum<T>(ReadOnlySpan<Complex> coefficients, in T r, in T cos, in T sin)
            where T : unmanaged, ILanes<T>
        {
            ComplexLanes<T> zeroth = ScaledHankel.OfReal(0, r), first = ScaledHankel.OfReal(1, r);
            double scale = multipole.scale;
            T lastRe = zeroth.Re, lastIm = zeroth.Im, re = first.Re * scale, im = first.Im * scale;
            T lastAngular = multipole.radiation.Hard ? 0.0 : 1.0, angular = multipole.radiation.Hard ? sin : cos;
            T step = (T)(2 * scale) / r, twiceCos = cos + cos, damping = -scale * scale, order = 1.0;
            ComplexLanes<T> sum = zeroth * coefficients[0], other = default;
            for (int n = 1; n < coefficients.Length; n++)
            {
                var hankel = new ComplexLanes<T>(re * angular, im * angular);
                sum = sum.Plus(hankel, coefficients[n].Real);
                other = other.Plus(hankel, coefficients[n].Imaginary);
                T factor = step * order, nextRe = T.MulAdd(factor, re, lastRe * damping), nextIm = T.MulAdd(factor, im, lastIm * damping);
                T nextAngular = T.MulAdd(twiceCos, angular, -lastAngular);
                (lastRe, lastIm, lastAngular) = (re, im, angular);
                (re, im, angular) = (nextRe, nextIm, nextAngular);
                order += 1.0;
            }

            return sum + other.TimesI();
        }
    }
}
