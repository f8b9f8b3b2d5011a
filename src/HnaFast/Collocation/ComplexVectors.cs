using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace HnaFast.Collocation;

/// <summary>Products with matrices in LAPACK's layout (by columns, parts interleaved), through real vector operations.</summary>
internal static class ComplexVectors
{
    public static double Norm(ReadOnlySpan<Complex> x) => TensorPrimitives.Norm(Parts(x));

    /// <summary>result = x + factor y.</summary>
    public static void Combine(ReadOnlySpan<Complex> x, double factor, ReadOnlySpan<Complex> y, Span<Complex> result) =>
        TensorPrimitives.MultiplyAdd(Parts(y), factor, Parts(x), MemoryMarshal.Cast<Complex, double>(result));

    /// <summary>y += factor A x.</summary>
    public static void AddProduct(ReadOnlySpan<Complex> matrix, ReadOnlySpan<Complex> x, double factor, Span<Complex> y)
    {
        var timesImaginary = new Complex[y.Length];
        for (int j = 0; j < x.Length; j++)
        {
            ReadOnlySpan<Complex> column = matrix.Slice(j * y.Length, y.Length);
            Combine(y, factor * x[j].Real, column, y);
            Combine(timesImaginary, factor * x[j].Imaginary, column, timesImaginary);
        }

        for (int i = 0; i < y.Length; i++)
        {
            y[i] += new Complex(-timesImaginary[i].Imaginary, timesImaginary[i].Real);
        }
    }

    /// <summary>A* y.</summary>
    public static Complex[] AdjointProduct(ReadOnlySpan<Complex> matrix, ReadOnlySpan<Complex> y)
    {
        // As real dot products, conj(a) y = a · y + i a · (-iy).
        Complex[] turned = new Complex[y.Length], x = new Complex[matrix.Length / y.Length];
        for (int i = 0; i < y.Length; i++)
        {
            turned[i] = new(y[i].Imaginary, -y[i].Real);
        }

        for (int j = 0; j < x.Length; j++)
        {
            ReadOnlySpan<double> column = Parts(matrix.Slice(j * y.Length, y.Length));
            x[j] = new(TensorPrimitives.Dot(column, Parts(y)), TensorPrimitives.Dot(column, Parts(turned)));
        }

        return x;
    }

    private static ReadOnlySpan<double> Parts(ReadOnlySpan<Complex> x) => MemoryMarshal.Cast<Complex, double>(x);
}
