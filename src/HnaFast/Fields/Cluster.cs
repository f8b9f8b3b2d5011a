using System.Runtime.InteropServices;

namespace HnaFast.Fields;

/// <summary>
/// A run of segments, and a node of the tree that halves the screen by length. Its children and its expansion are made when a
/// target first needs them. Safe to use from many threads.
/// </summary>
internal sealed class Cluster
{
    /// <summary>An expansion has kR terms, and forming it costs kR for each source, so these two bound kR.</summary>
    private const double LargestSize = 512, LargestSizePerSegment = 32;

    /// <summary>The most segments in one expansion. It bounds the memory for their sources, and leaves work to share.</summary>
    private const int MostSegments = 4096;

    private readonly Problem problem;
    private readonly Radiation radiation;
    private readonly SampledDensity density;
    private readonly int first;
    private readonly int count;
    private readonly double centre;
    private readonly double radius;
    private readonly Lock expanding = new();
    private Cluster[]? halves;
    private Multipole? multipole;

    public Cluster(Problem problem, Radiation radiation, SampledDensity density, int first, int count)
    {
        (this.problem, this.radiation, this.density, this.first, this.count) = (problem, radiation, density, first, count);
        (double start, double end) = (problem.Screen.Segments[first].Start, problem.Screen.Segments[first + count - 1].End);
        centre = (start + end) / 2;
        radius = Math.Max(centre - start, end - centre);
    }

    private Cluster[] Halves => halves ?? Interlocked.CompareExchange(ref halves, Halve(), null) ?? halves;

    /// <summary>Clusters that together make this one, cut down to so many segments each unless they can be expanded.</summary>
    public IEnumerable<Cluster> Parts(int segments) => count <= segments || Expandable(crowded: false) ? [this] : Halves.SelectMany(half => half.Parts(segments));

    /// <summary>Adds the cluster's field at some of a tile's targets.</summary>
    public void AddTo(Tile tile, ReadOnlySpan<short> targets, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        bool expandable = Expandable(tile.Crowded);
        Span<short> near = stackalloc short[expandable ? targets.Length : 0];
        ReadOnlySpan<short> rest = expandable ? near[..AddFar(tile, targets, near, cancellation)] : targets;
        if (rest.IsEmpty)
        {
            return;
        }

        if (count == 1)
        {
            tile.Add(new SegmentField(problem, radiation, problem.Screen.Segments[first], density.Waves(first)), rest);
            return;
        }

        foreach (Cluster half in Halves)
        {
            half.AddTo(tile, rest, cancellation);
        }
    }

    /// <summary>Whether an expansion pays. One of longer segments is dear to form, and pays only for a crowd of targets.</summary>
    private bool Expandable(bool crowded) =>
        count <= MostSegments && radiation.Wavenumber * radius <= (crowded && count > 1 ? LargestSize : Math.Min(LargestSize, LargestSizePerSegment * count));

    /// <summary>Serves the targets that are far enough for the expansion. Lists the others, and returns their number.</summary>
    private int AddFar(Tile tile, ReadOnlySpan<short> targets, Span<short> near, CancellationToken cancellation)
    {
        Span<short> far = stackalloc short[targets.Length];
        (int nearCount, int farCount, double reach) = (0, 0, Multipole.Separation * radius);
        foreach (short target in targets)
        {
            double x = tile.X[target] - centre, y = tile.Y[target];
            if ((x * x) + (y * y) >= reach * reach)
            {
                far[farCount++] = target;
            }
            else
            {
                near[nearCount++] = target;
            }
        }

        if (farCount > 0)
        {
            (multipole ?? Expand(cancellation)).AddTo(tile, far[..farCount]);
        }

        return nearCount;
    }

    private Multipole Expand(CancellationToken cancellation)
    {
        lock (expanding)
        {
            return multipole ??= new(radiation, centre, radius, CollectionsMarshal.AsSpan(Sources(cancellation)));
        }
    }

    private List<PointSource> Sources(CancellationToken cancellation)
    {
        List<PointSource> sources = [];
        for (int segment = first; segment < first + count; segment++)
        {
            cancellation.ThrowIfCancellationRequested();
            double start = problem.Screen.Segments[segment].Start - centre;
            foreach (PointSource source in density.Sources(segment))
            {
                sources.Add(source with { Offset = start + source.Offset });
            }
        }

        return sources;
    }

    private Cluster[] Halve()
    {
        int edge = problem.Screen.Edges.Slice(2 * first, 2 * count).BinarySearch(centre);
        int left = Math.Clamp((edge < 0 ? ~edge : edge) / 2, 1, count - 1);
        return [new(problem, radiation, density, first, left), new(problem, radiation, density, first + left, count - left)];
    }
}
