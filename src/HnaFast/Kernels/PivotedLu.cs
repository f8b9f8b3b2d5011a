using System.Runtime.CompilerServices;

namespace HnaFast.Kernels;

/// <summary>Gaussian elimination with row pivoting, for small complex matrices.</summary>
internal static unsafe class PivotedLu<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Overwrites a with P a = L U: the multipliers below the diagonal, U above it, and U's reciprocals on it.
    /// Row k was swapped with row pivots[k]. A singular matrix leaves infinities, which callers catch in their results.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Factor(in Matrix a, Span<int> pivots)
    {
        nint n = a.Rows, im = a.Stride, pitch = a.Pitch;
        fixed (double* top = &a.At(0, 0))
        {
            for (nint k = 0; k < n; k++)
            {
                nint best = k;
                double largest = -1;
                for (nint i = k; i < n; i++)
                {
                    double size = Math.Abs(top[(i * pitch) + k]) + Math.Abs(top[(i * pitch) + im + k]);
                    (largest, best) = size > largest ? (size, i) : (largest, best);
                }

                pivots[(int)k] = (int)best;
                double* pivot = top + (k * pitch);
                Swap(pivot, top + (best * pitch), pitch);
                ComplexLanes<T> inverse = new ComplexLanes<T>(pivot[k], pivot[im + k]).Reciprocal();

                // The vector that holds column k takes the multiplier in that lane, and keeps the lanes before it.
                nint start = k & -T.Count;
                T later = T.Less(k - start, T.Indices), own = T.Equal(k - start, T.Indices);
                var head = new ComplexLanes<T>(T.Load(pivot + start) & later, T.Load(pivot + im + start) & later);
                for (double* row = pivot + pitch; row < top + (n * pitch); row += pitch)
                {
                    ComplexLanes<T> multiplier = new ComplexLanes<T>(row[k], row[im + k]) * inverse;
                    Store(row + start, im, Load(row + start, im).Minus(multiplier, head).Replace(own, multiplier));
                    for (nint j = start + T.Count; j < n; j += T.Count)
                    {
                        Store(row + j, im, Load(row + j, im).Minus(multiplier, Load(pivot + j, im)));
                    }
                }

                Store(pivot + start, im, Load(pivot + start, im).Replace(own, inverse));
            }
        }
    }

    /// <summary>Overwrites b with a⁻¹ b, given the factors of a.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Solve(in Matrix factors, ReadOnlySpan<int> pivots, in Matrix b)
    {
        nint n = factors.Rows, im = b.Stride, pitch = b.Pitch, columns = b.Columns, factorIm = factors.Stride;
        fixed (double* lu = &factors.At(0, 0), top = &b.At(0, 0))
        {
            for (int k = 0; k < n; k++)
            {
                Swap(top + (k * pitch), top + (pivots[k] * pitch), pitch);
            }

            for (nint i = 1; i < n; i++)
            {
                double* row = top + (i * pitch);
                for (nint j = 0; j < columns; j += T.Count)
                {
                    Store(row + j, im, Load(row + j, im) - Dot(lu + (2 * i * factorIm), factorIm, top + j, im, i));
                }
            }

            for (nint i = n - 1; i >= 0; i--)
            {
                double* row = top + (i * pitch), diagonal = lu + (2 * i * factorIm) + i;
                var inverse = new ComplexLanes<T>(*diagonal, diagonal[factorIm]);
                for (nint j = 0; j < columns; j += T.Count)
                {
                    Store(row + j, im, (Load(row + j, im) - Dot(diagonal + 1, factorIm, row + pitch + j, im, n - 1 - i)) * inverse);
                }
            }
        }
    }

    /// <summary>Σ x[k] times the vector in row k, with four sums to hide the latency.</summary>
    [MethodImpl(Simd.Inline)]
    private static ComplexLanes<T> Dot(double* x, nint xIm, double* rows, nint im, nint count)
    {
        T reRe = default, imIm = default, reIm = default, imRe = default;
        for (nint k = 0; k < count; k++, rows += 2 * im)
        {
            T u = T.Load(rows), v = T.Load(rows + im), a = x[k], b = x[xIm + k];
            (reRe, imIm, reIm, imRe) = (T.MulAdd(a, u, reRe), T.MulAdd(b, v, imIm), T.MulAdd(a, v, reIm), T.MulAdd(b, u, imRe));
        }

        return new(reRe - imIm, reIm + imRe);
    }

    [MethodImpl(Simd.Inline)]
    private static ComplexLanes<T> Load(double* at, nint im) => new(T.Load(at), T.Load(at + im));

    [MethodImpl(Simd.Inline)]
    private static void Store(double* at, nint im, ComplexLanes<T> value)
    {
        value.Re.Store(at);
        value.Im.Store(at + im);
    }

    [MethodImpl(Simd.Inline)]
    private static void Swap(double* first, double* second, nint count)
    {
        for (nint j = 0; j < count && first != second; j += T.Count)
        {
            T kept = T.Load(first + j);
            T.Load(second + j).Store(first + j);
            kept.Store(second + j);
        }
    }
}
