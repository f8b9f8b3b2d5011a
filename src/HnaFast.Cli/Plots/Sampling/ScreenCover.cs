using HnaFast.Cli.Input;

namespace HnaFast.Cli.Plots.Sampling;

/// <summary>How solid to draw the screen or the wall in each column of pixels.</summary>
internal static class ScreenCover
{
    private const int PerPixel = 4;

    /// <summary>From 0 where there is no material to 1 where there is nothing else.</summary>
    public static double[] Opacity(Screen screen, Interval x, int columns)
    {
        // Segments or gaps that are finer than the pixels would beat against them, so they are filtered to a tint.
        double pixel = x.Length / columns, previous = double.NegativeInfinity;
        bool fine = false;
        foreach ((double start, double end) in screen.Segments)
        {
            fine |= end > x.Min && start < x.Max && Math.Min(end - start, start - previous) < 1.5 * pixel;
            previous = end;
        }

        double[] share = fine
            ? LowPass.Line(Shares(screen, new(x.Min - (LowPass.Margin * pixel), x.Max + (LowPass.Margin * pixel)), LowPass.Samples(columns, PerPixel)), PerPixel)
            : Shares(screen, x, columns);

        // The root keeps a sparse dust of segments in sight.
        return Array.ConvertAll(share, part => screen.IsAperture ? 1 - Visible(part) : Visible(part));

        double Visible(double part) => Math.Clamp(fine ? Math.Cbrt(part) : part, 0, 1);
    }

    private static double[] Shares(Screen screen, Interval x, int cells)
    {
        double[] share = new double[cells];
        foreach ((double start, double end) in screen.Segments)
        {
            double from = Math.Clamp(x.Fraction(start), 0, 1) * cells, to = Math.Clamp(x.Fraction(end), 0, 1) * cells;
            for (int cell = (int)from; cell < to; cell++)
            {
                share[cell] += Math.Min(to, cell + 1) - Math.Max(from, cell);
            }
        }

        return share;
    }
}
