using System.Runtime.CompilerServices;
using HnaFast.Kernels;

namespace HnaFast.EdgeWaves;

/// <summary>The rates and residues of one problem's waves. Lengths are in units of 1/k throughout this method.</summary>
internal readonly struct Spectrum(Problem problem)
{
    public Ladder Ladder { get; } = Ladder.For(problem.Tolerance);

    /// <summary>q₀.</summary>
    public double Scale { get; } = Ladder.Scale<Lanes64>(problem.Wavenumber * problem.Screen.Extent)[0];

    public bool Hard { get; } = problem.Hard;

    /// <summary>Whether these waves stand on the symbol's zeros, not its poles.</summary>
    public bool UsesZeros(bool onSegment) => onSegment != Hard;

    public int Survivors(double length) => Ladder.Survivors(Scale * Scale * length);

    /// <summary>The shortest length that keeps no more than so many waves.</summary>
    public double Shortest(int count) => Ladder.Depth / (Scale * Scale * Ladder.Rates(zeros: true)[count - 1]);

    [MethodImpl(Simd.Inline)]
    public Symbol<T> Symbol<T>()
        where T : unmanaged, ILanes<T> => new(Ladder, Scale, Hard);

    [MethodImpl(Simd.Inline)]
    public double Rate(bool zeros, int index) => Ladder.Rates(zeros)[index] * (Scale * Scale);

    /// <summary>The rates p, from a multiple of the vector width on.</summary>
    [MethodImpl(Simd.Inline)]
    public T Rates<T>(bool zeros, int first)
        where T : unmanaged, ILanes<T> => T.Load(in Ladder.Rates(zeros)[first], 0) * (Scale * Scale);

    /// <summary>The residues ρ, from a multiple of the vector width on.</summary>
    [MethodImpl(Simd.Inline)]
    public T Residues<T>(bool zeros, int first)
        where T : unmanaged, ILanes<T> => T.Load(in Ladder.Residues(zeros)[first], 0) * (zeros ? Scale * Scale * Scale : Scale);
}
