namespace HnaFast.Cli.Plots.Sampling;

/// <summary>
/// Reduces samples to pixels under a Gaussian of σ = 0.7 pixels. It passes 9% of a wave two pixels long and 0.006% of
/// one a pixel long, where a mean over each pixel would pass up to 22% of the short waves and show them as moiré.
/// </summary>
internal static class LowPass
{
    /// <summary>The pixels that must be sampled beyond each side of the picture.</summary>
    public const int Margin = 2;

    private const double Sigma = 0.7;

    public static int Samples(int pixels, int perPixel) => (pixels + (2 * Margin)) * perPixel;

    /// <summary>Filters one line of <see cref="Samples"/> values.</summary>
    public static double[] Line(ReadOnlySpan<double> samples, int perPixel)
    {
        double[] weights = Weights(perPixel), pixels = new double[(samples.Length / perPixel) - (2 * Margin)];
        for (int pixel = 0; pixel < pixels.Length; pixel++)
        {
            for (int tap = 0; tap < weights.Length; tap++)
            {
                pixels[pixel] += weights[tap] * samples[(pixel * perPixel) + tap];
            }
        }

        return pixels;
    }

    /// <summary>Filters across lines that <see cref="Line"/> has filtered, and gives the pixels row by row.</summary>
    public static double[] Across(IReadOnlyList<double[]> lines, int perPixel)
    {
        int columns = lines[0].Length, rows = (lines.Count / perPixel) - (2 * Margin);
        double[] weights = Weights(perPixel), pixels = new double[columns * rows];
        for (int row = 0; row < rows; row++)
        {
            for (int tap = 0; tap < weights.Length; tap++)
            {
                double[] line = lines[(row * perPixel) + tap];
                for (int column = 0; column < columns; column++)
                {
                    pixels[(row * columns) + column] += weights[tap] * line[column];
                }
            }
        }

        return pixels;
    }

    /// <summary>The filter's weight, up to a factor, so many pixels from its centre.</summary>
    public static double Weight(double offset) => Math.Exp(-offset * offset / (2 * Sigma * Sigma));

    private static double[] Weights(int perPixel)
    {
        double[] weights = new double[Samples(1, perPixel)];
        for (int tap = 0; tap < weights.Length; tap++)
        {
            weights[tap] = Weight((tap - ((weights.Length - 1) / 2.0)) / perPixel);
        }

        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
