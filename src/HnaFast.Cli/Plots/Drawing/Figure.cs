using System.Text;
using System.Xml.Linq;
using ScottPlot;
using SkiaSharp;

namespace HnaFast.Cli.Plots.Drawing;

/// <summary>A whole picture: a title and a line about the problem, panels, and a note on what is drawn.</summary>
internal sealed class Figure(int width, int height, string title, string subtitle) : IDisposable
{
    /// <summary>The pixels around the panels that captions, ticks and labels take.</summary>
    public const int Left = 84, Top = 62, Bottom = 78, Right = 28, RightWithColourBar = 112;

    private readonly List<Panel> panels = [];

    /// <summary>Says what is drawn where the pixels cannot show what was asked for.</summary>
    public string Note { get; set; } = "";

    public Panel AddPanel(int left, int top, int columns, int rows, Scale x, Scale y)
    {
        panels.Add(new(new PixelRect(left, left + columns, top + rows, top), x, y));
        return panels[^1];
    }

    public void WritePng(Stream output)
    {
        using var surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        DrawPanels(surface.Canvas);
        foreach (Caption caption in Captions())
        {
            using var font = new SKFont(BundledFont.For(caption.Text), caption.Size) { Subpixel = true, LinearMetrics = true };
            using var paint = new SKPaint { IsAntialias = true, Color = SKColor.Parse(caption.Colour) };
            surface.Canvas.DrawText(caption.Text, width / 2f, caption.Baseline, SKTextAlign.Center, font, paint);
        }

        // A colour map has few colours, and they repeat exactly only if the rows are left unfiltered.
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 9)) ?? throw new IOException("the picture could not be encoded as PNG");
        png.SaveTo(output);
    }

    public void WriteSvg(Stream output)
    {
        using var drawn = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), drawn))
        {
            DrawPanels(canvas);
        }

        // Skia would drop the characters that the font lacks, so the captions go in as XML text.
        drawn.Position = 0;
        XElement svg = XElement.Load(drawn);
        XNamespace names = svg.Name.Namespace;
        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {width} {height}"));
        svg.AddFirst(new XElement(names + "title", Printable(title)));
        svg.Add(Captions().Select(caption => new XElement(
            names + "text", new XAttribute("x", width / 2.0), new XAttribute("y", caption.Baseline), new XAttribute("font-size", caption.Size),
            new XAttribute("fill", caption.Colour), new XAttribute("text-anchor", "middle"), caption.Text)));
        foreach (XElement text in svg.Descendants(names + "text"))
        {
            text.SetAttributeValue("font-family", "DejaVu Sans, Verdana, sans-serif");

            // Skia pads its text with white space and ends its lists with a comma, neither of which all viewers pass over.
            text.Value = text.Value.Trim();
            foreach (XAttribute places in text.Attributes().Where(attribute => attribute.Name.LocalName is "x" or "y"))
            {
                places.Value = places.Value.TrimEnd(',', ' ');
            }
        }

        svg.Save(output);
    }

    public void Dispose() => panels.ForEach(panel => panel.Dispose());

    /// <summary>The text on one line, without the characters that XML forbids.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    private void DrawPanels(SKCanvas canvas)
    {
        using var white = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, width, height, white);
        panels.ForEach(panel => panel.Render(canvas, width, height));
    }

    private IEnumerable<Caption> Captions()
    {
        Caption[] captions = [new(title, 26, 18, "#000000"), new(subtitle, 47, 13, "#444444"), new(Note, height - 12, 12, "#444444")];
        foreach (Caption caption in captions.Where(caption => caption.Text.Length > 0))
        {
            string text = Printable(caption.Text);
            using var font = new SKFont(BundledFont.For(text), caption.Size) { Subpixel = true, LinearMetrics = true };
            yield return caption with { Text = text, Size = caption.Size * Math.Min(1, (width - 16) / font.MeasureText(text)) };
        }
    }

    private sealed record Caption(string Text, float Baseline, float Size, string Colour);
}
