using System.Numerics;
using HnaFast.Kernels;
using HnaFast.Lapack;

namespace HnaFast.Collocation;

/// <summary>The largest singular value, from below, in a small fraction of the time of an SVD.</summary>
internal static class SpectralNorm
{
    /// <summary>By Lanczos steps on A*A, which cope with the close singular values that equal segments bring.</summary>
    public static double Estimate(ComplexMatrix a)
    {
        Complex[] current = new Complex[a.Columns], previous = new Complex[a.Columns], image = new Complex[a.Rows];
        Array.Fill(current, 1 / Math.Sqrt(a.Columns));
        List<(double Diagonal, double Coupling)> tridiagonal = [];
        double coupling = 0;
        while (tridiagonal.Count < Math.Min(6 + (a.Columns / 24), 48))
        {
            Array.Clear(image);
            InterleavedComplex.AddProduct(a.Entries, current, 1, image);
            double diagonal = Math.Pow(InterleavedComplex.Norm(image), 2);
            tridiagonal.Add((diagonal, coupling));
            Complex[] next = InterleavedComplex.AdjointProduct(a.Entries, image);
            InterleavedComplex.Combine(next, -diagonal, current, next);
            InterleavedComplex.Combine(next, -coupling, previous, next);
            coupling = InterleavedComplex.Norm(next);
            if (!(coupling > 1e-12 * diagonal))
            {
                break;
            }

            (previous, current) = (current, Array.ConvertAll(next, value => value / coupling));
        }

        return Math.Sqrt(LargestEigenvalue(tridiagonal));
    }

    /// <summary>By bisection: a shift is above every eigenvalue when all pivots of shift - T are positive.</summary>
    private static double LargestEigenvalue(List<(double Diagonal, double Coupling)> tridiagonal)
    {
        double low = tridiagonal.Max(row => row.Diagonal), high = 3 * low;
        for (int step = 0; step < 32; step++)
        {
            double shift = (low + high) / 2, pivot = 1;
            for (int i = 0; i < tridiagonal.Count && pivot > 0; i++)
            {
                pivot = shift - tridiagonal[i].Diagonal - (tridiagonal[i].Coupling * tridiagonal[i].Coupling / pivot);
            }

            (low, high) = pivot > 0 ? (low, shift) : (shift, high);
        }

        return low;
    }
}
