using System.Numerics;
using HnaFast.Cli.Input;

namespace HnaFast.Cli.Plots.Sampling;

/// <summary>How much of a far-field pattern a curve shows.</summary>
internal enum FarFieldDetail
{
    /// <summary>Every lobe.</summary>
    Lobes,

    /// <summary>The envelope, from samples on every lobe.</summary>
    Envelope,

    /// <summary>The envelope from random samples, and from samples on the peaks whose places are known.</summary>
    SampledEnvelope,
}

/// <summary>|u∞| against the angle, free of aliasing.</summary>
/// <param name="Angles">In radians, rising.</param>
/// <param name="Moduli">The modulus, or its envelope, at each angle.</param>
/// <param name="Detail">Which of those it is.</param>
internal sealed record FarFieldCurve(double[] Angles, double[] Moduli, FarFieldDetail Detail)
{
    private const int PerLobe = 12;

    /// <summary>The most segments times angles to evaluate, which is about a second's work.</summary>
    private const double Work = 1e7;

    public static FarFieldCurve Sample(Solution solution, PlaneWave wave, Interval angles, int pixels, CancellationToken cancellation)
    {
        // |u∞|² is band-limited in cos θ: its lobes are at least 2π/kD apart.
        Screen screen = solution.Screen;
        double lobes = solution.Wavenumber * screen.Extent * LargestSine(angles) * angles.Length / (2 * Math.PI);
        if (3 * lobes <= pixels)
        {
            int steps = Math.Max(pixels, (int)(2 * PerLobe * lobes));
            double[] even = [.. Enumerable.Range(0, steps + 1).Select(i => angles.At((double)i / steps)).Concat(Peaks(solution, wave, angles, 0)).Order()];
            return new(even, Evaluate(solution, even, cancellation), FarFieldDetail.Lobes);
        }

        double affordable = Math.Clamp(Work / screen.Segments.Length, 4.0 * pixels, 1e6);
        bool everyLobe = PerLobe * lobes <= affordable;
        int count = (int)Math.Max(4 * pixels, everyLobe ? PerLobe * lobes : Math.Min(affordable, 128 * pixels));

        // The modulus is the same at θ and -θ, so half of a symmetric window is enough.
        bool mirrored = angles.Min == -angles.Max;
        var random = new Random(1);
        double[] sampled =
        [
            .. Enumerable.Range(0, mirrored ? (count + 1) / 2 : count).Select(i => angles.At((i + (everyLobe ? 0.5 : random.NextDouble())) / count)),
            .. Peaks(solution, wave, angles, pixels),
        ];
        double[] moduli = Evaluate(solution, sampled, cancellation);
        var envelope = new Envelope(pixels);
        for (int i = 0; i < sampled.Length; i++)
        {
            envelope.Add(angles.Fraction(sampled[i]), moduli[i]);
            if (mirrored)
            {
                envelope.Add(angles.Fraction(-sampled[i]), moduli[i]);
            }
        }

        return new(
            [.. Enumerable.Range(0, pixels).Select(column => angles.At((column + 0.5) / pixels))],
            Array.ConvertAll(envelope.Ranges(neighbours: 1), range => range.Max),
            everyLobe ? FarFieldDetail.Envelope : FarFieldDetail.SampledEnvelope);
    }

    private static double[] Evaluate(Solution solution, double[] angles, CancellationToken cancellation)
    {
        var values = new Complex[angles.Length];
        solution.FarField(angles, values, cancellation);
        return Array.ConvertAll(values, Complex.Abs);
    }

    private static double LargestSine(Interval angles) =>
        Math.Floor((angles.Min / Math.PI) - 0.5) != Math.Floor((angles.Max / Math.PI) - 0.5) ? 1 : Math.Max(Math.Abs(Math.Sin(angles.Min)), Math.Abs(Math.Sin(angles.Max)));

    /// <summary>
    /// Angles across the forward and mirror peaks, which may be 1e-12 wide, and on a periodic screen the diffraction
    /// order nearest to each of so many columns.
    /// </summary>
    private static IEnumerable<double> Peaks(Solution solution, PlaneWave wave, Interval angles, int columns)
    {
        // Near grazing the peak is as wide as 1/√kD, and lies beside the mirror direction.
        double size = solution.Wavenumber * solution.Screen.Extent;
        double step = Math.Min(0.1, 0.5 / Math.Max(size * Math.Abs(wave.Y), Math.Sqrt(size)));
        IEnumerable<double> peaks = Enumerable.Range(-8, 17).Select(i => wave.Radians + (i * step));
        if (Period(solution.Screen) is double period)
        {
            double spacing = 2 * Math.PI / (solution.Wavenumber * period);
            peaks = peaks.Concat(Enumerable.Range(0, 2 * columns)
                .Select(i => Math.Round((Math.Cos(angles.At((i + 0.5) / (2 * columns))) - wave.X) / spacing))
                .Distinct()
                .Select(order => Math.Acos(wave.X + (order * spacing)))
                .Where(double.IsFinite));
        }

        return peaks.SelectMany(angle => new[] { angle, -angle })
            .Select(angle => angle + (2 * Math.PI * Math.Ceiling((angles.Min - angle) / (2 * Math.PI))))
            .SelectMany(angle => new[] { angle, angle + (2 * Math.PI) })
            .Where(angles.Contains);
    }

    private static double? Period(Screen screen)
    {
        ReadOnlySpan<Segment> segments = screen.Segments;
        double period = (segments[^1].Start - segments[0].Start) / (segments.Length - 1);
        for (int i = 1; i < segments.Length; i++)
        {
            if (Math.Abs(segments[i].Start - segments[0].Start - (i * period)) > 1e-3 * period)
            {
                return null;
            }
        }

        return segments.Length > 1 ? period : null;
    }
}
