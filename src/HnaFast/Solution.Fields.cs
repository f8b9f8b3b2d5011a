using System.Numerics;

namespace HnaFast;

#pragma warning disable CA1822
public sealed partial class Solution
{
    /// <summary>The total field at a point. On the line, y = +0 and y = -0 pick the side.</summary>
    public Complex TotalField(double x, double y) => throw new NotImplementedException();

    /// <summary>The total field at many points.</summary>
    public void TotalField(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<Complex> values, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>The total field on a grid, row by row.</summary>
    public void TotalField(FieldGrid grid, Span<Complex> values, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>The total field less the incident wave. For an aperture: less the incident and reflected waves on the lit side, and the total field behind.</summary>
    public Complex ScatteredField(double x, double y) => throw new NotImplementedException();

    /// <summary>The scattered field at many points.</summary>
    public void ScatteredField(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<Complex> values, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>The scattered field on a grid, row by row.</summary>
    public void ScatteredField(FieldGrid grid, Span<Complex> values, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>The largest |u| of the soft screen that is solved, over points sampled on its segments.</summary>
    private double BoundaryResidual(CancellationToken cancellationToken) => throw new NotImplementedException();
}
