using System.Numerics;
using HnaFast.Cli.Input;
using HnaFast.Cli.Plots.Drawing;
using HnaFast.Cli.Plots.Sampling;

namespace HnaFast.Cli.Plots;

/// <summary>The density along the screen, above the moduli of its two slowly varying amplitudes.</summary>
internal static class DensityPicture
{
    private const int Between = 36, Legend = 44;

    public static Figure Draw(Solution solution, PlaneWave wave, PictureSettings settings, CancellationToken cancellation)
    {
        (int width, int height) = settings.Size ?? (1000, 720);
        int columns = width - Figure.Left - Figure.Right, rows = (height - Figure.Top - Figure.Bottom - Between) / 2;
        Screen screen = solution.Screen;
        Interval window = settings.X ?? new Interval(screen.Segments[0].Start, screen.Segments[^1].End).Padded(0.02);
        DensityCurves curves = DensityCurves.Sample(solution, window, columns, cancellation);

        // A soft screen's density grows as k, so it is drawn over k.
        bool soft = (screen.Boundary == Boundary.Soft) != screen.IsAperture;
        (string symbol, string over, double unit) = soft ? ("v", " / k", solution.Wavenumber) : ("φ", "", 1);
        string title = $"Density {symbol} = [{(soft ? "∂u/∂y" : "u")}] and its amplitudes{(screen.IsAperture ? ", on the complementary screen" : "")}";
        var figure = new Figure(width, height, settings.Title ?? title, Captions.Describe(solution, wave, settings.Unit))
        {
            Note = !curves.ShowsSegments ? $"The segments are finer than the pixels, so envelopes are drawn, over the middle {100 - (200 * DensityCurves.Tip):0}% of each segment."
                : !curves.ShowsWaves ? $"The waves are finer than the pixels, so the envelope of |{symbol}| is drawn in place of its real and imaginary parts."
                : "",
        };

        Func<DensityRun, int, double> modulus = (run, i) => run.Density[i].Magnitude / unit;
        double top = Spread(modulus, 0, soft ? 0.97 : 1).Max;
        top = top > 0 ? top : 1;
        double bottom = curves.ShowsWaves ? -1.15 * top : 0, forLegend = Math.Min(1, (double)Legend / Math.Max(1, rows - Legend));
        Panel upper = figure.AddPanel(
            Figure.Left, Figure.Top, columns, rows, new(window, ""),
            new(settings.Range ?? new(bottom, new Interval(bottom, 1.1 * top).At(1 + forLegend)), curves.ShowsWaves ? symbol + over : $"|{symbol}|{over}"));
        if (curves.ShowsWaves)
        {
            upper.Line(Points((run, i) => run.Density[i].Imaginary / unit), Panel.Palette[4], $"Im {symbol}", 1);
            upper.Line(Points((run, i) => run.Density[i].Real / unit), Panel.Palette[5], $"Re {symbol}", 1.3f);
            upper.Line(Points(modulus), Panel.Palette[6], $"|{symbol}|");
        }
        else
        {
            double halfWave = Math.PI / solution.Wavenumber * columns / window.Length;
            upper.Band(Ranges(modulus, (int)Math.Clamp(Math.Ceiling(halfWave), 1, 3)), Panel.Palette[0], $"envelope of |{symbol}|");
        }

        (Func<DensityRun, int, double> Value, string Legend)[] amplitudes =
        [
            (Part(parts => parts.Forward), $"|{symbol}⁺|, left ends"),
            (Part(parts => parts.Backward), $"|{symbol}⁻|, right ends"),
            (Part(parts => parts.Optics), "|Ψ|, optics"),
        ];
        Interval sizes = amplitudes.Select(part => Spread(part.Value, 0.002, 0.99)).Aggregate(Interval.Empty, (all, part) => all.With(part.Min).With(part.Max));
        sizes = sizes.IsEmpty ? new(0.1, 1) : new(Math.Max(sizes.Min, Math.Min(solution.Options.Tolerance, 0.01 * sizes.Max)), sizes.Max);
        double headroom = 1.2 * Math.Pow(2 * sizes.Max / sizes.Min, forLegend);
        Panel lower = figure.AddPanel(
            Figure.Left, Figure.Top + rows + Between, columns, rows, new(window, settings.Length("x")),
            new(new(sizes.Min / 2, sizes.Max * headroom), $"amplitudes{over}", Log: true));
        foreach ((int index, (Func<DensityRun, int, double> value, string legend)) in amplitudes.Index())
        {
            if (curves.ShowsSegments)
            {
                lower.Line(Points(value), Panel.Palette[index], legend);
            }
            else
            {
                lower.Band(Ranges(value, 1), Panel.Palette[index], legend);
            }
        }

        return figure;

        Func<DensityRun, int, double> Part(Func<DensityParts, Complex> part) => (run, i) => part(run.Parts[i]).Magnitude / unit;

        // The amplitudes are smooth, so a few of the many samples that an envelope needs are enough for a line.
        IEnumerable<(double X, double Y)> Points(Func<DensityRun, int, double> value) =>
            curves.Runs.SelectMany(run => Enumerable.Range(0, run.X.Length)
                .Where(i => curves.ShowsWaves || i % 16 == 0 || Math.Min(i, run.X.Length - i) < 64)
                .Select(i => (run.X[i], value(run, i)))
                .Append((double.NaN, double.NaN)));

        Interval[] Ranges(Func<DensityRun, int, double> value, int neighbours)
        {
            var envelope = new Envelope(columns);
            foreach (DensityRun run in curves.Runs)
            {
                for (int i = 0; i < run.X.Length; i++)
                {
                    envelope.Add(window.Fraction(run.X[i]), value(run, i));
                }
            }

            return envelope.Ranges(neighbours);
        }

        // Quantiles over the columns, since the samples crowd toward the tips, where the values have no bound.
        Interval Spread(Func<DensityRun, int, double> value, double low, double high)
        {
            Interval[] ranges = Array.FindAll(Ranges(value, 0), range => range.Max > 0);
            return curves.ShowsSegments
                ? Interval.Quantiles([.. ranges.Select(range => Math.Sqrt(range.Min) * Math.Sqrt(range.Max))], low, high)
                : Interval.Quantiles([.. ranges.SelectMany(range => new[] { range.Min, range.Max })], low, high);
        }
    }
}
