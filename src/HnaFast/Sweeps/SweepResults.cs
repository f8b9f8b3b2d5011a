using System.Numerics;

namespace HnaFast;

/// <summary>
/// The caller's memory for a sweep. There is one row for each wavenumber and wave, with the waves varying fastest.
/// A span that is left empty is not computed.
/// </summary>
public readonly ref struct SweepResults
{
    /// <summary>One cross-section for each row.</summary>
    public Span<double> CrossSections { get; init; }

    /// <summary>One transmission for each row. Only apertures have them.</summary>
    public Span<double> Transmissions { get; init; }

    /// <summary>For each row, the far field at each of the sweep's angles.</summary>
    public Span<Complex> FarFields { get; init; }

    /// <summary>For each row, the far field back toward the source.</summary>
    public Span<Complex> Backscatter { get; init; }

    /// <summary>
    /// For each row, null, or the cause of its failure, in which case its numbers are NaN.
    /// Without this span, a row that fails throws.
    /// </summary>
    public Span<string?> Failures { get; init; }

    internal SweepResults Slice(int first, int rows, int angles) => new()
    {
        CrossSections = Part(CrossSections, first, rows),
        Transmissions = Part(Transmissions, first, rows),
        FarFields = Part(FarFields, first * angles, rows * angles),
        Backscatter = Part(Backscatter, first, rows),
        Failures = Part(Failures, first, rows),
    };

    private static Span<T> Part<T>(Span<T> span, int first, int count) => span.IsEmpty ? span : span.Slice(first, count);
}
