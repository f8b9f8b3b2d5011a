using HnaFast.Cli.Input;
using HnaFast.Cli.Plots.Drawing;
using HnaFast.Cli.Plots.Sampling;
using ScottPlot.Colormaps;

namespace HnaFast.Cli.Plots;

/// <summary>
/// A stored sweep, over the wavenumber and one angle: that of incidence, or of observation if there are several far
/// fields. It reads the file twice, for the axes and then for the values, and keeps only what fits the pixels.
/// </summary>
internal sealed class SweepPicture(SweepSource source, PictureSettings settings, bool? log, CancellationToken cancellation)
{
    private readonly Spread steps = new(), wavenumbers = new(), angles = new(), incidences = new();
    private readonly List<string> notes = [];
    private readonly (int Width, int Height) size = settings.Size ?? (1000, 620);
    private long failed;

    private bool ByObservation => source.ObservedCount > 1;

    private bool InDecibels => source.Quantity != SweepQuantity.Power;

    private bool IsTransmission => source.Columns.Names[source.Columns.PowerIndex] == "transmission";

    private string AngleName => ByObservation ? "far-field angle" : "incidence";

    private string ValueLabel => InDecibels ? "20 log₁₀ |u∞| (dB)" : IsTransmission ? "transmission" : settings.Length("cross-section");

    private int Rows => size.Height - Figure.Top - Figure.Bottom;

    public Figure Draw()
    {
        Survey();
        string title = source.Quantity switch
        {
            SweepQuantity.Backscatter => "Backscatter",
            SweepQuantity.FarField => "Far field",
            _ => IsTransmission ? "Transmission" : "Cross-section",
        };
        var figure = new Figure(size.Width, size.Height, settings.Title ?? title, Subtitle());
        if (steps.Count == 1 && angles.Count > 1)
        {
            DrawCurves(figure, AngleScale(), angles, Angle, [0], _ => 0, CoarseInAngle());
        }
        else if (angles.Count <= Panel.Palette.Length)
        {
            double[] series = angles.Sorted();
            DrawCurves(figure, StepScale(), steps, point => point.Step, series, point => Array.IndexOf(series, Angle(point)), CoarseInWavenumber());
        }
        else
        {
            DrawMap(figure);
        }

        figure.Note = string.Join(' ', failed == 0 ? notes : [.. notes, $"Failed rows are left out: {failed / source.ObservedCount:N0}."]);
        return figure;
    }

    private double Angle(SweepPoint point) => ByObservation ? point.Observed : point.Incidence;

    private double Shown(double value) => InDecibels ? Decibels.Of(Math.Sqrt(value)) : value;

    private void Read(Action<SweepPoint> take) => source.Read(
        point =>
        {
            if (settings.X?.Contains(point.Step) != false && settings.Y?.Contains(Angle(point)) != false)
            {
                take(point);
            }
        },
        cancellation);

    private void Survey()
    {
        Read(point =>
        {
            if (double.IsNaN(point.Value))
            {
                failed++;
                return;
            }

            steps.Add(point.Step);
            wavenumbers.Add(point.Wavenumber);
            angles.Add(Angle(point));
            incidences.Add(point.Incidence);
        });
        if (steps.Count == 0)
        {
            throw new InputException(source.Path, source.Rows == 0 ? "it has no rows yet" : failed > 0 ? "every row that was chosen failed" : "no row matches --window, --angles and --incidence-deg");
        }

        if (ByObservation && incidences.Count > 1)
        {
            throw new InputException("--quantity", "the sweep has several angles of incidence and several far fields; choose one of either with --incidence-deg or --far-field-deg");
        }
    }

    private string Subtitle()
    {
        string?[] parts =
        [
            Path.GetFileName(source.Path),
            source.Screen is null ? null : Captions.Describe(source.Screen),
            steps.Count == 1 ? $"k = {Scale.Number(wavenumbers.Range.Min)}" : null,
            incidences.Count == 1 ? $"incidence {Scale.Number(incidences.Range.Min)}°" : null,
            source.ObservedDegrees is double observed ? $"seen at {Scale.Number(observed)}°" : null,
            source.Record is { Shard.Count: > 1 } ? $"shard {source.Record.Shard}" : null,
            source.Rows < source.Record?.Rows ? $"unfinished: {source.Rows:N0} of {source.Record.Rows:N0} rows" : null,
        ];
        return string.Join("  ·  ", parts.OfType<string>());
    }

    private Scale StepScale()
    {
        string name = source.Columns.Names[source.Columns.ScaleIndex];
        bool isLog = log ?? steps.SuitsLog;
        Interval range = settings.X ?? steps.Range.Padded(0);
        return new(
            isLog && range.Min <= 0 ? range with { Min = Math.Min(steps.Range.Min, range.Max / 2) } : range,
            name == "wavenumber" ? settings.InverseLength("wavenumber k") : name == "wavelength" ? settings.Length(name) : name, isLog);
    }

    private Scale AngleScale() => new(settings.Y ?? angles.Range.Padded(0), $"{AngleName} (degrees)") { Degrees = true };

    /// <summary>A power that spans decades, as it does at low frequency, gets a log scale.</summary>
    private Scale ValueScale(Interval all, double headroom)
    {
        bool isLog = settings.Range is null && !InDecibels && all.Min > 0 && all.Max > 30 * all.Min;
        Interval range = (isLog ? new(Math.Log(all.Min), Math.Log(all.Max)) : all).Padded(0.05);
        range = range with { Max = range.At(1 + headroom) };
        return new(settings.Range ?? (isLog ? new(Math.Exp(range.Min), Math.Exp(range.Max)) : range), ValueLabel, isLog);
    }

    // Waves from the screen's two ends differ in phase by up to 2kD, and need two samples for each turn of it.
    private bool CoarseInWavenumber() => 2 * source.Screen?.Extent * wavenumbers.LongestStep > Math.PI;

    // The cross-section and a fixed observer see kD cos(angle); backscatter sees twice that.
    private bool CoarseInAngle() =>
        (source.Quantity == SweepQuantity.Backscatter ? 2 : 1) * source.Screen?.Extent * wavenumbers.Range.Max * double.DegreesToRadians(angles.LongestStep) > Math.PI;

    private void WarnOfCoarseSteps() => notes.Add("The sweep's own steps are too long for the finest ripple, so fine patterns may be false.");

    private void DrawCurves(Figure figure, Scale x, Spread places, Func<SweepPoint, double> place, double[] series, Func<SweepPoint, int> seriesOf, bool coarse)
    {
        int columns = size.Width - Figure.Left - Figure.Right;
        bool dense = places.Count > columns;
        Envelope[] envelopes = [.. series.Select(_ => new Envelope(columns))];
        SortedDictionary<double, double>[] lines = [.. series.Select(_ => new SortedDictionary<double, double>())];
        Read(point =>
        {
            if (seriesOf(point) is int index and >= 0)
            {
                envelopes[index].Add(x.Fraction(place(point)), point.Value);
                if (!dense && lines[index].Count < 2 * columns)
                {
                    lines[index][place(point)] = Shown(point.Value);
                }
            }
        });

        Interval[][] bands = Array.ConvertAll(envelopes, envelope => Array.ConvertAll(envelope.Ranges(neighbours: 1), band => band.IsEmpty ? band : new Interval(Shown(band.Min), Shown(band.Max))));
        Interval all = Interval.Quantiles([.. bands.SelectMany(band => band).SelectMany(band => new[] { band.Min, band.Max })], InDecibels ? 0.01 : 0, 1);
        Panel panel = figure.AddPanel(Figure.Left, Figure.Top, columns, Rows, x, ValueScale(all, headroom: series.Length > 1 ? 0.1 : 0));
        for (int i = 0; i < series.Length; i++)
        {
            string legend = series.Length == 1 ? "" : $"{(i == 0 ? $"{AngleName} " : "")}{Scale.Number(series[i])}°";
            IEnumerable<(double, double)> points = lines[i].Select(point => (point.Key, point.Value));
            if (dense)
            {
                panel.Band(bands[i], Panel.Palette[i], legend);
            }
            else if (coarse)
            {
                panel.Dots(points, Panel.Palette[i], legend);
            }
            else
            {
                panel.Line(points, Panel.Palette[i], legend);
            }
        }

        if (dense)
        {
            notes.Add("Several rows fall in a pixel, so their envelope is drawn.");
        }

        if (coarse)
        {
            WarnOfCoarseSteps();
        }
    }

    private void DrawMap(Figure figure)
    {
        int columns = size.Width - Figure.Left - Figure.RightWithColourBar;

        // A pixel shows the nearest row, so the axes end where the rows do.
        Scale x = StepScale() with { Range = steps.Range.Padded(0) }, y = AngleScale() with { Range = angles.Range.Padded(0) };
        var map = new MeanMap(new(Array.ConvertAll(steps.Sorted(), x.Fraction), columns), new(Array.ConvertAll(angles.Sorted(), y.Fraction), Rows));
        Read(point => map.Add(x.Fraction(point.Step), y.Fraction(Angle(point)), point.Value));

        double[] values = Array.ConvertAll(map.Pixels(), Shown);
        Interval range = settings.Range ?? (InDecibels ? Decibels.Rounded(Interval.Quantiles(values, 0.01, 1), step: 5, deepest: 120) : Interval.Quantiles(values, 0.002, 0.98).Padded(0));
        var colours = new Viridis();
        figure.AddPanel(Figure.Left, Figure.Top, columns, Rows, x, y).Raster(Panel.Colours(values, range, colours), colours, new(range, ValueLabel));
        if (map.IsMean)
        {
            notes.Add($"Each pixel is the local mean {(InDecibels ? "intensity " : "")}of its rows.");
        }

        if (CoarseInWavenumber() || CoarseInAngle())
        {
            WarnOfCoarseSteps();
        }
    }
}
