using System.Numerics;

namespace HnaFast;

/// <summary>The results for one wavenumber and one incident wave. If the row failed, its numbers are NaN.</summary>
public readonly struct SweepRow
{
    /// <summary>The wavenumber k.</summary>
    public double Wavenumber { get; internal init; }

    /// <summary>Which of the sweep's waves this row is for, counted from 0.</summary>
    public int WaveIndex { get; internal init; }

    /// <summary>The cross-section.</summary>
    public double CrossSection { get; internal init; }

    /// <summary>The transmission of an aperture, or null for a screen.</summary>
    public double? Transmission { get; internal init; }

    /// <summary>The far field at each of the sweep's angles.</summary>
    public ReadOnlyMemory<Complex> FarField { get; internal init; }

    /// <summary>The far field back toward the source.</summary>
    public Complex Backscatter { get; internal init; }

    /// <summary>Null, or why this row has no numbers.</summary>
    public string? Failure { get; internal init; }
}
