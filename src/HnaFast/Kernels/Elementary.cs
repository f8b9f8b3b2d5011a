using System.Runtime.CompilerServices;

namespace HnaFast.Kernels;

/// <summary>
/// Elementary functions in lanes, from Taylor series on reduced ranges. Each is within 1e-15, relative,
/// and gives the same bits at every width. Arguments must be finite.
/// </summary>
internal static class Elementary
{
    /// <summary>1.5 · 2^52: adding it rounds to an integer and leaves that integer in the low bits.</summary>
    public const double Rounder = 6755399441055744.0;

    private const double Ln2 = 0.6931471805599453;
    private const double Ln2Low = 2.3190468138462996e-17;

    /// <summary>exp(x) for x up to 709. Below -700 it gives exp(-700), which keeps subnormal numbers away.</summary>
    [MethodImpl(Simd.Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = T.Max(x, -700.0);
        T shifted = T.MulAdd(x, 1 / Ln2, Rounder + 1023);
        T n = shifted - (Rounder + 1023);
        T r = T.MulAdd(n, -Ln2Low, T.Fused(n, -Ln2, x));
        T r2 = r * r;
        T even = T.MulAdd(r2, 1.0 / 479001600, 1.0 / 3628800);
        T odd = T.MulAdd(r2, 1.0 / 6227020800, 1.0 / 39916800);
        even = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(even, r2, 1.0 / 40320), r2, 1.0 / 720), r2, 1.0 / 24), r2, 0.5);
        odd = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(odd, r2, 1.0 / 362880), r2, 1.0 / 5040), r2, 1.0 / 120), r2, 1.0 / 6);
        return (T.MulAdd(T.MulAdd(odd, r, even), r2, r) + 1.0) * T.ShiftLeft(shifted, 52);
    }

    /// <summary>ln(x) for positive normal x.</summary>
    [MethodImpl(Simd.Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // x = 2^n m with m in [1/√2, √2], and ln m = 2 atanh((m - 1)/(m + 1)).
        const double TwoTo52 = 4503599627370496.0;
        T power = (x * 1.4142135623730951) & double.PositiveInfinity;
        T n = (T.ShiftRight(power, 52) | TwoTo52) - (TwoTo52 + 1023);
        T s = (x - power) / (x + power);
        return T.MulAdd(n, Ln2, T.MulAdd(n, Ln2Low, OddSeries(s + s, s * s)));
    }

    /// <summary>The angle of (x, y), in [-π, π]. They must not both be zero.</summary>
    [MethodImpl(Simd.Inline)]
    public static T Atan2<T>(T y, T x)
        where T : unmanaged, ILanes<T>
    {
        // Fold into the first octant, then turn back by 0, π/8 or π/4, which leaves a tangent below 0.2.
        T ax = T.Abs(x), ay = T.Abs(y);
        T low = T.Min(ax, ay), high = T.Max(ax, ay);
        T second = T.Less(high * 0.198912367379658, low), third = T.Less(high * 0.6681786379192989, low);
        T tangent = T.Select(third, 1.0, second & 0.41421356237309503);
        T s = T.MulAdd(-tangent, high, low) / T.MulAdd(tangent, low, high);
        T angle = T.Select(third, Math.PI / 4, second & (Math.PI / 8)) + OddSeries(s, -(s * s));
        angle = T.Select(T.Less(ax, ay), (T)(Math.PI / 2) - angle, angle);
        return T.Select(T.Less(x, 0.0), (T)Math.PI - angle, angle) | (y & -0.0);
    }

    /// <summary>s (1 + u/3 + u²/5 + ...) for |u| up to 0.04.</summary>
    [MethodImpl(Simd.Inline)]
    private static T OddSeries<T>(T s, T u)
        where T : unmanaged, ILanes<T>
    {
        T u2 = u * u;
        T even = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(u2, 1.0 / 19, 1.0 / 15), u2, 1.0 / 11), u2, 1.0 / 7), u2, 1.0 / 3);
        T odd = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(u2, 1.0 / 21, 1.0 / 17), u2, 1.0 / 13), u2, 1.0 / 9), u2, 1.0 / 5);
        return T.MulAdd(s * u, T.MulAdd(odd, u, even), s);
    }
}
