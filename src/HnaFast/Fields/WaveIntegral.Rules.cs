using System.Numerics;
using System.Runtime.CompilerServices;
using HnaFast.Kernels;

namespace HnaFast.Fields;

internal partial struct WaveIntegral<T>
{
    /// <summary>What idle lanes hand the Hankel kernel, so that they never make it take more terms.</summary>
    private const double Idle = 1e8;

    private const int MostPathNodes = 24;

    /// <summary>Adds the integral along the line over the part that starts at a joint.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddLine(in Joint left, double width, in T degrees, in T lanes)
    {
        double highest = 2;
        for (int lane = 0; lane < T.Count; lane++)
        {
            highest = Math.Max(highest, degrees[lane]);
        }

        RealRule rule = RealRule.Scratch;
        wave.Rule(left.Position.High, width, (int)Math.Ceiling(highest), rule);
        ComplexLanes<T> total = default;
        for (int i = 0; i < rule.Count; i++)
        {
            total = total.Plus(LineNode(left, rule.Offsets[i] * radiation.Wavenumber, lanes), rule.Weights[i]);
        }

        Add(total, PhaseAt(left), lanes);
    }

    /// <summary>The kernel and the wave's phase at a distance past a joint, over their phase at the joint.</summary>
    [MethodImpl(Simd.Hot)]
    private readonly ComplexLanes<T> LineNode(in Joint left, double offset, in T lanes)
    {
        // G - G₀ = (s - s₀)(Q + Q₀)/(r + r₀), with Q as a fraction that does not cancel.
        double beta = wave.Slope.High, gamma = wave.Sine.High;
        T s = left.S + offset, square = y.High * y.High, r = T.Sqrt(T.MulAdd(s, s, square)), behind = T.Less(s * beta, 0.0);
        T above = T.Select(behind, T.MulAdd(square, -beta * beta, s * s * (gamma * gamma)), T.MulAdd(r, beta, s));
        T below = T.Select(behind, T.MulAdd(r, -beta, s), 1.0);
        ComplexLanes<T> turn = Phase.Cis(T.MulAdd(left.Q, below, above) * offset / (below * (r + left.R)), default(T));
        T argument = T.Select(lanes, r, Idle);
        return radiation.Hard ? turn * (y.High / r) * ScaledHankel.OfReal(1, argument) : turn * ScaledHankel.OfReal(0, argument);
    }

    /// <summary>Adds the path G = G₀ + iξ from a joint in some lanes, and subtracts it in others.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddPath(in Joint joint, in T added, in T subtracted)
    {
        T lanes = added | subtracted;
        if (!T.Any(lanes))
        {
            return;
        }

        // With a singularity at the distance c, n nodes leave an error of (n!/cⁿ)², and m Taylor terms one of m!/c^m.
        int nodes = 0, terms = 0;
        T nearness = ((T)1.0 / T.Min(joint.ToSaddle, joint.AmplitudeReach)) & lanes, error = joint.Size & lanes;
        do
        {
            T factor = nearness * ++nodes;
            error *= factor * factor;
        }
        while (nodes < MostPathNodes && T.Any(T.Less(1.0, error)));

        (nearness, error) = (((T)1.0 / joint.AmplitudeReach) & lanes, joint.Size & lanes);
        do
        {
            error *= nearness * ++terms;
        }
        while (terms < wave.Terms && T.Any(T.Less(0.3, error)));

        Span<Complex> taylor = stackalloc Complex[terms];
        wave.Taylor(joint.Position.High, taylor);
        T side = (joint.Q & -0.0) | 1.0, stretch = side * (1 / (radiation.Wavenumber * wave.Scale(joint.Position.High)));
        GaussRules laguerre = GaussRules.Laguerre(nodes);
        ComplexLanes<T> total = default;
        for (int i = 0; i < nodes; i++)
        {
            total = total.Plus(PathNode(joint, laguerre.Nodes[i], stretch, taylor, lanes), laguerre.Weights[i]);
        }

        Add(total.TimesI() * ((side ^ (subtracted & -0.0)) * (1 / radiation.Wavenumber)), PhaseAt(joint), lanes);
    }

    /// <summary>The amplitude times the kernel times r/Q at one point of a path, less their phase. Here Q = √(G² - γ²y²).</summary>
    [MethodImpl(Simd.Hot)]
    private readonly ComplexLanes<T> PathNode(in Joint joint, double xi, in T stretch, ReadOnlySpan<Complex> taylor, in T lanes)
    {
        PathPoint(joint, xi, out ComplexLanes<T> r, out ComplexLanes<T> q);
        ComplexLanes<T> kernel = ScaledHankel.Of(radiation.Hard ? 1 : 0, new ComplexLanes<T>(Idle, 0.0).Replace(lanes, r));
        ComplexLanes<T> amplitude = taylor[^1];
        if (taylor.Length > 1)
        {
            // s - s₀ = ±(G - G₀)(r + r₀)/(Q + Q₀).
            ComplexLanes<T> z = (new ComplexLanes<T>(r.Re + joint.R, r.Im) / new ComplexLanes<T>(q.Re + T.Abs(joint.Q), q.Im)).TimesI() * (stretch * xi);
            for (int m = taylor.Length - 2; m >= 0; m--)
            {
                amplitude = ((ComplexLanes<T>)taylor[m]).Plus(amplitude, z);
            }
        }

        return amplitude * (radiation.Hard ? q.Reciprocal() * y.High : r / q) * kernel;
    }

    [MethodImpl(Simd.Hot)]
    private readonly void PathPoint(in Joint joint, double xi, out ComplexLanes<T> r, out ComplexLanes<T> q)
    {
        double beta = wave.Slope.High, gamma = wave.Sine.High;
        var g = new ComplexLanes<T>(joint.G, xi);
        T twice = joint.G * (2 * xi), lift = y.High * beta;
        q = gamma == 0 ? g : new ComplexLanes<T>(T.MulAdd(joint.Q, joint.Q, -xi * xi), twice).Sqrt();
        ComplexLanes<T> lean = g.Plus(q, Math.Abs(beta));
        r = new ComplexLanes<T>(T.MulAdd(lift, lift, T.MulAdd(joint.G, joint.G, -xi * xi)), twice) / lean;
        if (gamma != 0)
        {
            r = r.Replace(T.Less(joint.Q * beta, 0.0), lean * (T)(1 / (gamma * gamma)));
        }
    }

    /// <summary>Adds the path through the saddle, for a constant amplitude: the plane wave that the whole line would radiate.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddSaddle(in T lanes)
    {
        Complex amplitude = default;
        wave.Taylor(0, new Span<Complex>(ref amplitude));
        amplitude *= (radiation.Hard ? new Complex(0, -2) : 2 / wave.Sine.High) / radiation.Wavenumber;
        Add(amplitude, ((minusX * (wave.Slope * -radiation.Wavenumber)) + (y * wave.Sine)).Cis(), lanes);
    }

    /// <summary>exp(ik(r + βt)).</summary>
    [MethodImpl(Simd.Hot)]
    private readonly ComplexLanes<T> PhaseAt(in Joint joint)
    {
        DoubleDouble k = radiation.Wavenumber;
        return (DoubleDoubleLanes<T>.Hypot((minusX + joint.Position) * k, y) + (joint.Position * wave.Slope * k)).Cis();
    }

    // Idle lanes may hold anything, so they are masked and not multiplied by zero.
    [MethodImpl(Simd.Inline)]
    private void Add(ComplexLanes<T> value, ComplexLanes<T> phase, T lanes) => sum = sum.Replace(lanes, sum.Plus(value, phase));
}
