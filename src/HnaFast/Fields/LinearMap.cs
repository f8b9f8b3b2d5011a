using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HnaFast.Kernels;

namespace HnaFast.Fields;

/// <summary>A small real matrix that acts on complex vectors.</summary>
internal sealed class LinearMap
{
    private readonly int rows;
    private readonly int stride;
    private readonly double[] entries;

    public LinearMap(int rows, int columns, Func<int, int, double> entry)
    {
        (this.rows, stride) = (rows, Simd.Pad(rows));
        entries = new double[stride * columns];
        for (int column = 0; column < columns; column++)
        {
            for (int row = 0; row < rows; row++)
            {
                entries[(column * stride) + row] = entry(row, column);
            }
        }
    }

    public Complex[] Apply(ReadOnlySpan<Complex> vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length * stride, entries.Length);
        var product = new Complex[rows];
        var kernel = new Product(this, vector, product);
        Simd.Run(ref kernel);
        return product;
    }

    private readonly ref struct Product(LinearMap map, ReadOnlySpan<Complex> vector, Complex[] product) : IKernel
    {
        private readonly ReadOnlySpan<Complex> vector = vector;

        [MethodImpl(Simd.Hot)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ref double entries = ref MemoryMarshal.GetArrayDataReference(map.entries);
            for (int row = 0; row < product.Length; row += T.Count)
            {
                ComplexLanes<T> sum = default;
                for (int column = 0; column < vector.Length; column++)
                {
                    sum = sum.Plus(vector[column], T.Load(in entries, (column * map.stride) + row));
                }

                for (int lane = 0; lane < T.Count && row + lane < product.Length; lane++)
                {
                    product[row + lane] = sum[lane];
                }
            }
        }
    }
}
