using System.Numerics;

namespace HnaFast.Lapack;

/// <summary>A matrix stored by columns, in memory that suits LAPACK. Its entries start undefined.</summary>
internal sealed class ComplexMatrix(int rows, int columns) : IDisposable
{
    private readonly NativeBuffer<Complex> buffer = new(checked(rows * columns), Math.Max(rows, columns));

    public int Rows => rows;

    public int Columns => columns;

    public Span<Complex> Entries => buffer.Span;

    public unsafe Complex* Pointer => buffer.Pointer;

    public Span<Complex> Column(int index) => Entries.Slice(index * rows, rows);

    public ComplexMatrix Copy()
    {
        var copy = new ComplexMatrix(rows, columns);
        Entries.CopyTo(copy.Entries);
        return copy;
    }

    public void Dispose() => buffer.Dispose();
}
