using System.Numerics;
using HnaFast.Methods;
using HnaFast.Runtime;

namespace HnaFast;

/// <summary>
/// The wave scattered by one screen, at one wavenumber and incidence. Immutable, and safe to use from many threads.
/// Angles are in radians, counter-clockwise from +x.
/// </summary>
public sealed partial class Solution
{
    private readonly Problem problem;
    private readonly Direction incidence;
    private readonly MethodSolution answer;
    private double crossSection = double.NaN;

    internal Solution(Problem problem, Direction incidence, MethodSolution answer) =>
        (this.problem, this.incidence, this.answer) = (problem, incidence, answer);

    /// <summary>The screen or aperture.</summary>
    public Screen Screen => problem.Screen;

    /// <summary>The wavenumber k.</summary>
    public double Wavenumber => problem.Wavenumber;

    /// <summary>The options that it was solved with.</summary>
    public SolverOptions Options => problem.Options;

    /// <summary>The size of the linear system.</summary>
    public long Unknowns => answer.Unknowns;

    /// <summary>
    /// The size of the error that doubles themselves cause: 1e-16·k·D from rounding the inputs, or more for a screen far
    /// from the origin, with thousands of segments, or hard and lit near grazing. Where it exceeds the tolerance, it
    /// takes the tolerance's place.
    /// </summary>
    public double RoundingFloor
    {
        get
        {
            // Near grazing, the edges of a hard screen radiate amounts of order √(kD) that cancel.
            double root = Math.Sqrt(Wavenumber * Screen.Extent), grazing = problem.Hard && Math.Abs(incidence.Sin) * root < 2 ? 1e-13 * root : 0;
            return Math.Max(1e-16 * Wavenumber * Screen.Reach, Math.Max(3e-15 * (Screen.SegmentCount - 1), grazing));
        }
    }

    /// <summary>The least-squares system's figures if the method is collocation, and otherwise null.</summary>
    public CollocationReport? Collocation => answer.Report;

    /// <summary>The scattering cross-section σ = ∫|u∞|² dθ/(8πk), a length. For an aperture, that of the complementary screen.</summary>
    public double CrossSection => double.IsNaN(crossSection) ? crossSection = MeasureCrossSection(Threads(default)) : crossSection;

    /// <summary>For an aperture, the power that passes over the power that falls on the openings. For a screen, null.</summary>
    public double? Transmission => Screen.IsAperture ? Power.Transmission(Screen, incidence, CrossSection) : null;

    /// <summary>The far-field pattern u∞, where the scattered field tends to u∞ exp(i(kr + π/4))/(2√(2πkr)).</summary>
    /// <exception cref="ArgumentException">The angle is not finite.</exception>
    public Complex FarField(double angle)
    {
        Complex value = default;
        FarField([Direction.FromRadians(Require.Finite(angle, "far-field angle"))], new Span<Complex>(ref value), Threads(default));
        return value;
    }

    /// <summary>The far-field pattern at many angles.</summary>
    /// <exception cref="ArgumentException">An angle is not finite, or the spans differ in length.</exception>
    public void FarField(ReadOnlySpan<double> angles, Span<Complex> values, CancellationToken cancellationToken = default)
    {
        const int Batch = 1 << 16;
        Require.Length(values.Length, angles.Length, "values");
        foreach (double angle in angles)
        {
            Require.Finite(angle, "far-field angle");
        }

        var directions = new Direction[Math.Min(Batch, angles.Length)];
        for (int done = 0, count; done < angles.Length; done += count)
        {
            count = Math.Min(Batch, angles.Length - done);
            for (int i = 0; i < count; i++)
            {
                directions[i] = Direction.FromRadians(angles[done + i]);
            }

            FarField(directions.AsSpan(0, count), values.Slice(done, count), Threads(cancellationToken));
        }
    }

    internal double MeasureCrossSection(Workers workers) => Power.CrossSection(problem, incidence, answer, workers);

    internal void FarField(ReadOnlySpan<Direction> directions, Span<Complex> values, Workers workers)
    {
        answer.FarField(directions, values, workers);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Power.Checked(values[i]) * Power.FarFieldSign(Screen, incidence, directions[i]);
        }
    }

    private Workers Threads(CancellationToken cancellation) => new(Options.Threads, null, cancellation);
}
