using System.Runtime.InteropServices;

namespace HnaFast.Lapack;

/// <summary>Unmanaged memory on a 64-byte boundary, so that a library's rounding cannot depend on where it was allocated.</summary>
internal sealed unsafe class NativeBuffer<T> : IDisposable
    where T : unmanaged
{
    /// <param name="length">The elements in use. They are not initialised.</param>
    /// <param name="padding">Zeros that follow them. OpenBLAS 0.3.21 reads up to a column past the end of its arguments.</param>
    public NativeBuffer(int length, int padding)
    {
        Length = length;
        Pointer = (T*)NativeMemory.AlignedAlloc(((nuint)length + (nuint)padding) * (nuint)sizeof(T), 64);
        new Span<T>(Pointer + length, padding).Clear();
    }

    public T* Pointer { get; private set; }

    public int Length { get; private set; }

    public Span<T> Span => new(Pointer, Length);

    public void Dispose()
    {
        NativeMemory.AlignedFree(Pointer);
        Pointer = null;
        Length = 0;
    }
}
