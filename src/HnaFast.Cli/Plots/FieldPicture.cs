using HnaFast.Cli.Input;
using HnaFast.Cli.Plots.Drawing;
using HnaFast.Cli.Plots.Sampling;
using ScottPlot;
using ScottPlot.Colormaps;

namespace HnaFast.Cli.Plots;

/// <summary>The field around a screen, as a colour map.</summary>
internal static class FieldPicture
{
    private const int AroundX = Figure.Left + Figure.RightWithColourBar, AroundY = Figure.Top + Figure.Bottom;

    public static Figure Draw(Solution solution, PlaneWave wave, FieldChoice choice, PictureSettings settings, CancellationToken cancellation)
    {
        (int width, int height) = settings.Size ?? (1000, DefaultHeight(settings));
        (int columns, int rows) = (width - AroundX, height - AroundY);
        Interval x = settings.X ?? Window.Around(solution.Screen, solution.Wavenumber), y = settings.Y ?? Interval.Around(0, x.Length * rows / columns);

        // Both axes get the same scale, unless the window is so oblong that little of the picture would be left.
        double stretch = y.Length / rows / (x.Length / columns);
        if (stretch is > 0.25 and < 4)
        {
            (columns, rows) = ((int)Math.Round(columns / Math.Max(1, stretch)), (int)Math.Round(rows * Math.Min(1, stretch)));
        }

        FieldQuantity quantity = choice.Quantity;
        FieldRaster raster = FieldRaster.Sample(solution, wave, choice, x, y, columns, rows, cancellation);
        bool signed = quantity == FieldQuantity.Real && !raster.IsMean;
        double[] values = quantity == FieldQuantity.Db ? Array.ConvertAll(raster.Values, Decibels.Of) : raster.Values;
        Interval range = settings.Range ?? DefaultRange(values, quantity, signed);
        if (quantity == FieldQuantity.Real && raster.IsMean && range.Min < 0)
        {
            range = new(0, Math.Max(range.Max, -range.Min));
        }

        IColormap map = signed ? new Balance() : quantity == FieldQuantity.Db ? new Viridis() : new Inferno();
        Color[] pixels = Panel.Colours(values, range, map);
        PaintScreen(pixels, solution.Screen, x, y, columns, dark: signed);

        string shown = raster.IsMean ? "root of the local mean intensity" : signed ? "real part" : "modulus";
        var figure = new Figure(width, height, settings.Title ?? $"{(choice.Scattered ? "Scattered" : "Total")} field: {shown}", Captions.Describe(solution, wave, settings.Unit));
        if (raster.IsMean)
        {
            double wavelengths = solution.Wavenumber * Math.Max(x.Length / columns, y.Length / rows) / (2 * Math.PI);
            figure.Note = $"A pixel spans {Scale.Number(wavelengths, 2)} wavelengths and cannot show the waves, so their local mean intensity is drawn"
                + (raster.Cell > 1 ? $", on cells of {raster.Cell} pixels." : ".");
        }

        Panel panel = figure.AddPanel(
            Figure.Left + ((width - AroundX - columns) / 2), Figure.Top + ((height - AroundY - rows) / 2), columns, rows,
            new(x, settings.Length("x")), new(y, settings.Length("y")));
        panel.Raster(pixels, map, new(range, BarLabel(quantity, raster.IsMean)));

        // The arrow stands in the corner that the wave comes from, or as near to it as the lit side of a wall allows.
        (double dx, double dy) = (wave.X * columns / x.Length, wave.Y * rows / y.Length);
        double reach = 22 / double.Hypot(dx, dy);
        var tip = new Coordinates(0.5 + (Math.Sign(dx) * (34.0 / columns - 0.5)) + (dx * reach / columns), 0.5 + (Math.Sign(dy) * (34.0 / rows - 0.5)) + (dy * reach / rows));
        if (!solution.Screen.IsAperture || y.At(tip.Y) * wave.Y < 0)
        {
            panel.Arrow(tip, dx, dy, 44, Colors.Black);
        }

        return figure;
    }

    private static int DefaultHeight(PictureSettings settings) =>
        settings is { X: { } x, Y: { } y } ? AroundY + (int)Math.Round(Math.Clamp((1000 - AroundX) * y.Length / x.Length, 260, 900)) : 800;

    private static Interval DefaultRange(double[] values, FieldQuantity quantity, bool signed)
    {
        Interval most = Interval.Quantiles(values, 0.002, 0.998);
        if (quantity == FieldQuantity.Db)
        {
            return Decibels.Rounded(most, step: 5, deepest: 80);
        }

        double largest = Math.Max(most.Max, -most.Min), step = largest > 0 ? Scale.RoundStep(largest / 12) : 1;
        double top = Math.Max(1, Math.Ceiling(largest / step)) * step;

        // A screen that scatters little would be lost on a scale that started at zero.
        return new(signed ? -top : most.Min > top / 2 ? top - (step * Math.Max(2, Math.Ceiling((top - most.Min) / step))) : 0, top);
    }

    private static string BarLabel(FieldQuantity quantity, bool mean) => (quantity, mean) switch
    {
        (FieldQuantity.Db, true) => "10 log₁₀ ⟨|u|²⟩ (dB re incident)",
        (FieldQuantity.Db, false) => "20 log₁₀ |u| (dB re incident)",
        (_, true) => "√⟨|u|²⟩ (incident = 1)",
        (FieldQuantity.Real, _) => "Re u (incident = 1)",
        _ => "|u| (incident = 1)",
    };

    /// <summary>Paints a bar four pixels thick, with a rim of the opposite shade so that it shows on any colour.</summary>
    private static void PaintScreen(Color[] pixels, Screen screen, Interval x, Interval y, int columns, bool dark)
    {
        const double HalfThickness = 3;
        int rows = pixels.Length / columns;
        double line = Math.Round(Math.Clamp(y.Fraction(0), -1, 2) * rows);
        double[] opacity = ScreenCover.Opacity(screen, x, columns);
        for (int row = (int)Math.Max(0, line - HalfThickness); row < Math.Min(rows, line + HalfThickness); row++)
        {
            bool isRim = Math.Abs(row + 0.5 - line) > HalfThickness - 1;
            Color colour = dark != isRim ? Colors.Black : Colors.White;
            for (int column = 0; column < columns; column++)
            {
                ref Color pixel = ref pixels[(row * columns) + column];
                pixel = pixel.MixedWith(colour, opacity[column]);
            }
        }
    }
}
