using HnaFast.Cli.Input;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace HnaFast.Cli.Plots.Drawing;

/// <summary>A pair of axes at a fixed place in a figure, so that what is sampled for a pixel lands on that pixel.</summary>
internal sealed class Panel : IDisposable
{
    private const float LabelSize = 14, TickSize = 12;

    private readonly PixelRect area;
    private readonly Scale x, y;
    private Image? image;

    public Panel(PixelRect area, Scale x, Scale y)
    {
        _ = BundledFont.Typeface;
        (this.area, this.x, this.y, Plot) = (area, x, y, new());
        Plot.Layout.Fixed(area);
        Plot.RenderManager.ClearCanvasBeforeEachRender = false;
        Plot.FigureBackground.Color = Colors.Transparent;
        Plot.Grid.MajorLineColor = Color.FromHex("#E6E6E6");
        Plot.Legend.FontSize = 13;
        Plot.Legend.ShadowColor = Colors.Transparent;
        Plot.Legend.BackgroundColor = Colors.White.WithAlpha(0.85);
        Plot.Legend.OutlineColor = Color.FromHex("#BBBBBB");
        Plot.Legend.Alignment = Alignment.UpperCenter;
        Plot.Legend.TightHorizontalWrapping = true;
        Plot.Legend.Orientation = Orientation.Horizontal;
        Label(Plot.Axes.Bottom, x, (int)area.Width / 64);
        Label(Plot.Axes.Left, y, (int)area.Height / 30);
    }

    /// <summary>Okabe and Ito's colours, which readers with any colour vision can tell apart.</summary>
    public static Color[] Palette { get; } = Color.FromHex(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"]);

    /// <summary>The plot, whose coordinates run from 0 to 1 along each axis.</summary>
    public Plot Plot { get; }

    /// <summary>The colours of values, which saturate outside the range. NaN is grey.</summary>
    public static Color[] Colours(double[] values, Interval range, IColormap map)
    {
        Color[] table = [.. Enumerable.Range(0, 256).Select(level => map.GetColor(level / 255.0))];
        return Array.ConvertAll(values, value => double.IsNaN(value) ? Colors.LightGray : table[(int)Math.Clamp(256 * range.Fraction(value), 0, 255)]);
    }

    /// <summary>Draws a line through the points, with a break at each NaN.</summary>
    public void Line(IEnumerable<(double X, double Y)> points, Color colour, string legend = "", float width = 1.5f)
    {
        foreach (Coordinates[] run in Runs(points.Select(point => Place(point.X, point.Y)), point => double.IsNaN(point.Y)))
        {
            var line = Plot.Add.ScatterLine(run, colour);
            (line.LineWidth, line.MarkerSize) = (width, run.Length == 1 ? 3 : 0);
        }

        Legend(legend, colour);
    }

    public void Dots(IEnumerable<(double X, double Y)> points, Color colour, string legend = "")
    {
        Plot.Add.ScatterPoints(points.Select(point => Place(point.X, point.Y)).Where(point => !double.IsNaN(point.Y)).ToArray(), colour).MarkerSize = 4;
        Legend(legend, colour);
    }

    /// <summary>Fills a range of values in each of equal columns, with a break at each empty one.</summary>
    public void Band(IReadOnlyList<Interval> ranges, Color colour, string legend = "")
    {
        foreach (int[] run in Runs(Enumerable.Range(0, ranges.Count), column => ranges[column].IsEmpty))
        {
            Shape([.. run.Select(column => At(column, ranges[column].Max)), .. run.Reverse().Select(column => At(column, ranges[column].Min))], colour);
        }

        Legend(legend, colour);

        Coordinates At(int column, double value) => new((column + 0.5) / ranges.Count, Height(value));
    }

    /// <summary>Draws an outline with a pale fill, in the plot's own coordinates.</summary>
    public void Shape(Coordinates[] outline, Color colour)
    {
        var shape = Plot.Add.Polygon(outline);
        (shape.FillColor, shape.LineColor, shape.LineWidth) = (colour.WithAlpha(0.3), colour, 1.3f);
    }

    /// <summary>Covers the panel with pixels, given row by row from the bottom, and puts their colour bar beside it.</summary>
    public void Raster(Color[] pixels, IColormap map, Scale values)
    {
        int columns = (int)area.Width, rows = (int)area.Height;
        var flipped = new SKColor[pixels.Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            flipped[((rows - 1 - (i / columns)) * columns) + (i % columns)] = pixels[i].ToSKColor();
        }

        using var bitmap = new SKBitmap(columns, rows, isOpaque: true) { Pixels = flipped };
        image = new(bitmap);
        Plot.Add.ImageRect(image, new(0, 1, 0, 1)).AntiAlias = false;
        Plot.HideGrid();

        // An empty right axis would otherwise set the bar against the frame.
        Plot.Axes.Right.MinimumSize = 14;
        var bar = Plot.Add.ColorBar(new UnitColourAxis(map));
        bar.Width = 16;
        Label(bar.Axis, values, rows / 34);
    }

    /// <summary>Draws an arrow that points along (dx, dy), by pixels from a place in the plot's own coordinates.</summary>
    public void Arrow(Coordinates tip, double dx, double dy, double pixels, Color colour)
    {
        double scale = pixels / double.Hypot(dx, dy);
        var arrow = Plot.Add.Arrow(new Coordinates(tip.X - (dx * scale / area.Width), tip.Y - (dy * scale / area.Height)), tip);
        (arrow.ArrowFillColor, arrow.ArrowLineColor, arrow.ArrowLineWidth) = (colour, Colors.White, 1);
        (arrow.ArrowWidth, arrow.ArrowheadWidth, arrow.ArrowheadLength, arrow.ArrowheadAxisLength) = (4, 14, 14, 13);
    }

    public void Render(SKCanvas canvas, int width, int height)
    {
        Plot.Axes.SetLimits(0, 1, 0, 1);

        // ScottPlot draws a new plot twice while its layout settles. Without clearing, both would show.
        using var rehearsal = new SKNoDrawCanvas(width, height);
        Plot.Render(rehearsal, width, height);
        Plot.Render(canvas, width, height);
    }

    public void Dispose()
    {
        Plot.Dispose();
        image?.Dispose();
    }

    private static void Label(IAxis axis, Scale scale, int most)
    {
        axis.TickGenerator = new NumericManual([.. scale.Ticks(most).Select(tick => new Tick(Math.Clamp(tick.Fraction, 0, 1), tick.Label ?? "", isMajor: tick.Label is not null))]);
        (axis.Label.Text, axis.Label.Bold, axis.Label.FontSize) = (Figure.Printable(scale.FullLabel), false, LabelSize);
        axis.TickLabelStyle.FontSize = TickSize;
    }

    private static IEnumerable<T[]> Runs<T>(IEnumerable<T> items, Func<T, bool> isBreak)
    {
        var run = new List<T>();
        foreach (T item in items)
        {
            if (!isBreak(item))
            {
                run.Add(item);
            }
            else if (run.Count > 0)
            {
                yield return [.. run];
                run.Clear();
            }
        }

        if (run.Count > 0)
        {
            yield return [.. run];
        }
    }

    private void Legend(string text, Color colour)
    {
        if (text.Length > 0)
        {
            Plot.Legend.ManualItems.Add(new() { LabelText = text, LineColor = colour, LineWidth = 2.5f });
            Plot.Legend.IsVisible = true;
        }
    }

    private Coordinates Place(double along, double value) => new(x.Fraction(along), Height(value));

    // Skia draws in single precision, so what lies far outside the panel is brought nearer.
    private double Height(double value) => Math.Clamp(y.Fraction(value), -10, 11);

    private sealed class UnitColourAxis(IColormap map) : IHasColorAxis
    {
        public IColormap Colormap { get; set; } = map;

        public ScottPlot.Range GetRange() => new(0, 1);
    }
}
