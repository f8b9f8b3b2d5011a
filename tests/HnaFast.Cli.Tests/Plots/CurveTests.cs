using HnaFast.Cli.Input;
using HnaFast.Cli.Plots.Drawing;
using HnaFast.Cli.Plots.Sampling;

namespace HnaFast.Cli.Tests.Plots;

public class CurveTests
{
    private static readonly Interval Circle = new(-Math.PI, Math.PI);

    [Fact]
    public void The_mirror_and_forward_peaks_have_their_optical_height_at_any_frequency()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20; trial++)
        {
            (double exponent, double degrees, bool fromAbove) = (3 + (9 * random.NextDouble()), 20 + (140 * random.NextDouble()), trial % 2 == 0);
            double k = Math.Pow(10, exponent);
            var wave = PlaneWave.FromDegrees(fromAbove ? -degrees : degrees);
            FarFieldCurve curve = FarFieldCurve.Sample(Solver.Solve(Screen.Strip(), k, wave), wave, Circle, 90, default);
            foreach (double peak in new[] { wave.Radians, -wave.Radians })
            {
                Assert.Equal(1, curve.Moduli[(int)(Circle.Fraction(peak) * 90)] / (2 * k * Math.Abs(wave.Y)), 0.01);
            }
        }
    }

    [Fact]
    public void Every_order_of_a_long_grating_is_drawn_at_its_height()
    {
        const double K = 10.3;
        var wave = PlaneWave.FromDegrees(-60);
        Solution solution = Solver.Solve(Screen.Grating(4000, period: 1, fill: 0.4), K, wave, new() { Tolerance = 1e-3 });
        FarFieldCurve curve = FarFieldCurve.Sample(solution, wave, Circle, 200, default);

        Assert.Equal(FarFieldDetail.SampledEnvelope, curve.Detail);
        foreach (int order in new[] { -2, -1, 0 })
        {
            double angle = Math.Acos(0.5 + (2 * Math.PI * order / K));
            Assert.InRange(curve.Moduli[(int)(Circle.Fraction(angle) * 200)] / solution.FarField(angle).Magnitude, 0.999, 1.01);
        }
    }

    // Far from the peaks a soft strip's edges are Sommerfeld's: 4 cos(θd/2) sin(θ/2) and 4 sin(θd/2) cos(θ/2), over |cos θ - cos θd|.
    [Theory]
    [InlineData(3e3)]
    [InlineData(1e9)]
    public void The_far_field_envelope_is_the_sum_of_the_two_edge_waves(double k)
    {
        var wave = PlaneWave.FromDegrees(-45);
        FarFieldCurve curve = FarFieldCurve.Sample(Solver.Solve(Screen.Strip(), k, wave), wave, new(1.5, 2.5), 300, default);

        Assert.NotEqual(FarFieldDetail.Lobes, curve.Detail);
        foreach ((double angle, double modulus) in curve.Angles.Zip(curve.Moduli))
        {
            Assert.Equal(1, modulus / (4 * Math.Sin((angle + (Math.PI / 4)) / 2) / (wave.X - Math.Cos(angle))), 0.02);
        }
    }

    [Theory]
    [InlineData(0, 100, true, true)]
    [InlineData(0, 1e6, true, false)]
    [InlineData(8, 100, false, false)]
    public void A_density_is_drawn_as_waves_only_where_the_pixels_resolve_them(int level, double k, bool segments, bool waves)
    {
        DensityCurves curves = DensityCurves.Sample(Solver.Solve(Screen.Cantor(level), k, PlaneWave.FromDegrees(-45), new() { Tolerance = 1e-3 }), new(0, 1), 300, default);
        Assert.Equal((segments, waves), (curves.ShowsSegments, curves.ShowsWaves));
    }

    [Fact]
    public void An_axis_has_distinct_short_labels_at_any_size_and_zoom()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            (double size, double zoom, bool log) = ((180 * random.NextDouble()) - 90, (12 * random.NextDouble()) - 11, trial % 2 == 0);
            var scale = new Scale(new(Math.Pow(10, size), Math.Pow(10, size) * (1 + Math.Pow(10, log ? 3 + zoom : zoom))), "x", log);
            string[] labels = [.. scale.Ticks(10).Select(tick => tick.Label).OfType<string>()];
            Assert.InRange(labels.Length, 2, 12);
            Assert.Distinct(labels);
            Assert.All(labels, label => Assert.InRange(label.Length, 1, 12));
        }
    }
}
