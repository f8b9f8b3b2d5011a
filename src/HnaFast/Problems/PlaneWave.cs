namespace HnaFast;

/// <summary>The incident wave exp(ik d·x), of unit amplitude, with the time factor exp(-iωt).</summary>
public sealed class PlaneWave
{
    private PlaneWave(Direction direction) => Direction = direction;

    /// <summary>The x component of the unit vector d along which the wave travels.</summary>
    public double X => Direction.Cos.High;

    /// <summary>The y component of d: negative for a wave that comes from above.</summary>
    public double Y => Direction.Sin;

    /// <summary>The angle of d, counter-clockwise from +x, in [-π, π].</summary>
    public double Radians => Math.Atan2(Y, X);

    internal Direction Direction { get; }

    /// <summary>A wave that travels at this angle, counter-clockwise from +x.</summary>
    /// <exception cref="ArgumentException">The angle is not finite.</exception>
    public static PlaneWave FromRadians(double angle) => new(Direction.FromRadians(Require.Finite(angle, "incidence")));

    /// <summary>A wave that travels at this angle, counter-clockwise from +x. Multiples of 90 are exact.</summary>
    /// <exception cref="ArgumentException">The angle is not finite.</exception>
    public static PlaneWave FromDegrees(double angle) => new(Direction.FromDegrees(Require.Finite(angle, "incidence")));

    /// <summary>A wave that travels along (x, y), which need not have unit length.</summary>
    /// <exception cref="ArgumentException">The vector is zero or not finite.</exception>
    public static PlaneWave FromDirection(double x, double y)
    {
        Require.Finite(x, "direction");
        Require.Finite(y, "direction");
        return x == 0 && y == 0 ? throw Require.Refusal("direction", $"must not be the zero vector") : new(Direction.FromVector(x, y));
    }
}
