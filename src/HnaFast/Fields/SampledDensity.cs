using System.Numerics;
using HnaFast.Kernels;

namespace HnaFast.Fields;

/// <summary>A point source that stands for part of a segment's density, at a distance from the segment's left end.</summary>
internal readonly record struct PointSource(double Offset, Complex Strength);

/// <summary>
/// Each segment's density in the two forms that fields need, made on first use. They are kept up to a limit on memory, and
/// beyond it made again each time, with the same result. Safe to use from many threads.
/// </summary>
internal sealed class SampledDensity(Problem problem, Direction incidence, IDensity density, Radiation radiation)
{
    private const long MostBytes = 128 << 20;

    private readonly DensityWave[]?[] waves = new DensityWave[problem.Screen.SegmentCount][];
    private readonly PointSource[]?[] sources = new PointSource[problem.Screen.SegmentCount][];
    private long bytes;

    /// <summary>The terms of a segment's density.</summary>
    public DensityWave[] Waves(int segment)
    {
        if (waves[segment] is { } known)
        {
            return known;
        }

        DensityWave[] made = MakeWaves(segment);
        return Fits(made.Sum(wave => wave.Bytes)) ? waves[segment] = made : made;
    }

    /// <summary>Sources with the segment's field, for targets at least half its length away. Their number grows as kL.</summary>
    public PointSource[] Sources(int segment)
    {
        if (sources[segment] is { } known)
        {
            return known;
        }

        PointSource[] made = ChebyshevSources(segment) ?? GaussSources(segment);
        return Fits(24L * (made.Length + 1)) ? sources[segment] = made : made;
    }

    private bool Fits(long size) => Interlocked.Add(ref bytes, size) <= MostBytes;

    private DoubleDouble Length(int segment) => DoubleDouble.Sum(problem.Screen.Edges[(2 * segment) + 1], -problem.Screen.Edges[2 * segment]);

    private double GapBehind(int edge)
    {
        ReadOnlySpan<double> edges = problem.Screen.Edges;
        int other = edge % 2 == 0 ? edge - 1 : edge + 1;
        return other < 0 || other == edges.Length ? double.PositiveInfinity : Math.Abs(edges[other] - edges[edge]);
    }

    private Complex Travel(DoubleDouble distance) => Phase.Cis(distance * radiation.Wavenumber);

    private Complex OpticsAtStart(int segment) => density.Optics * Travel(incidence.Cos * problem.Screen.Edges[2 * segment]);

    private DensityWave[] MakeWaves(int segment)
    {
        DoubleDouble length = Length(segment);
        var optics = new PolynomialWave(fromRight: false, 0, length, incidence.Cos, IncidentWave.Steepness(incidence), [radiation.Unit * OpticsAtStart(segment)]);
        return density.PolynomialElements(segment) is { } elements
            ? [optics, .. elements.Select(element => FromElement(element, length))]
            : [optics, Sample(2 * segment), Sample((2 * segment) + 1)];

        SampledWave Sample(int edge) => new(radiation, density, edge, length, GapBehind(edge));
    }

    private PolynomialWave FromElement(DensityElement element, DoubleDouble length)
    {
        double sine = Math.Sqrt((1 - element.Slope) * (1 + element.Slope));
        return new(element.Edge % 2 == 1, element.From, element.To == length.High ? length : element.To, element.Slope, sine, Array.ConvertAll(element.Coefficients, c => c * radiation.Unit));
    }

    /// <summary>
    /// With t = L sin²(φ/2), the whole density times dt/dφ is smooth and periodic, which suits the midpoint rule.
    /// Null if that needs many nodes: on a long segment, or beside a narrow gap.
    /// </summary>
    private PointSource[]? ChebyshevSources(int segment)
    {
        const int MostNodes = 96;
        double length = Length(segment).High, gap = Math.Min(GapBehind(2 * segment), GapBehind((2 * segment) + 1));
        double degree = Degree(Math.Min(2, 1 + (2 * gap / length)), radiation.Wavenumber * length);
        if (degree >= 2 * (MostNodes - 1) || density.PolynomialElements(segment) is not null)
        {
            return null;
        }

        int count = (int)(degree / 2) + 2;
        Span<double> distances = stackalloc double[count];
        Span<Complex> forward = stackalloc Complex[count], backward = stackalloc Complex[count];
        for (int i = 0; i < count; i++)
        {
            double sine = double.SinPi((i + 0.5) / (2 * count));
            distances[i] = length * sine * sine;
        }

        density.Amplitude(2 * segment, distances, forward);
        density.Amplitude((2 * segment) + 1, distances, backward);
        for (int i = 0; i < count; i++)
        {
            Complex phase = Travel(distances[i]);
            (forward[i], backward[i]) = (forward[i] * phase, backward[i] * phase);
        }

        Complex optics = OpticsAtStart(segment);
        var made = new PointSource[count];
        for (int i = 0; i < count; i++)
        {
            double t = distances[i], weight = Math.PI / count * Math.Sqrt(t) * Math.Sqrt(distances[count - 1 - i]);
            made[i] = new(t, ((optics * Travel(incidence.Cos * t)) + forward[i] + backward[count - 1 - i]) * radiation.Unit * weight);
        }

        return made;
    }

    private PointSource[] GaussSources(int segment)
    {
        double length = Length(segment).High;
        List<PointSource> made = [];
        foreach (DensityWave wave in waves[segment] ?? MakeWaves(segment))
        {
            Cover(wave, wave.From, wave.To.High - wave.From);
        }

        return [.. made];

        void Cover(DensityWave wave, double start, double width)
        {
            double degree = Degree(Math.Min(1 + (length / width), wave.Axis(start, width)), radiation.Wavenumber * width);
            if (degree > wave.MostDegree(start))
            {
                Cover(wave, start, width / 2);
                Cover(wave, start + (width / 2), width / 2);
                return;
            }

            RealRule rule = RealRule.Scratch;
            wave.Rule(start, width, Math.Max(2, (int)Math.Ceiling(degree)), rule);
            for (int i = 0; i < rule.Count; i++)
            {
                double t = start + rule.Offsets[i];
                made.Add(new(wave.FromRight ? length - t : t, rule.Weights[i] * Travel(wave.Slope * t)));
            }
        }
    }

    // The density and the kernel each turn at up to k, so the rate over a half-width is k times the width.
    private double Degree(double axis, double rate) => Radiation.Degree<Lanes64>(radiation.Depth, axis, rate, 0.0)[0];
}
