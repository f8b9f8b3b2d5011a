namespace HnaFast.Kernels;

/// <summary>
/// A vector of doubles. A kernel is written once against this interface and compiled for each width.
/// Comparisons give masks: lanes with all bits set or none.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, ...</summary>
    static abstract T Indices { get; }

    double this[int lane] { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    /// <summary>Reads <see cref="Count"/> values, unchecked.</summary>
    static abstract T Load(ref readonly double source, nint offset);

    static abstract T Load(double* source);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>a b + c with one rounding on every processor, for error-free products.</summary>
    static abstract T Fused(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    /// <summary>The smaller value; unspecified for NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger value; unspecified for NaN.</summary>
    static abstract T Max(T a, T b);

    static abstract T Less(T a, T b);

    static abstract T Equal(T a, T b);

    static abstract T Select(T mask, T whereSet, T whereClear);

    static abstract bool Any(T mask);

    static abstract bool All(T mask);

    static abstract double Sum(T a);

    /// <summary>Shifts each lane's 64 bits.</summary>
    static abstract T ShiftLeft(T a, int bits);

    /// <summary>Shifts each lane's 64 bits, filling with zeros.</summary>
    static abstract T ShiftRight(T a, int bits);

    /// <summary>Writes <see cref="Count"/> values, unchecked.</summary>
    void Store(ref double target, nint offset);

    void Store(double* target);
}
