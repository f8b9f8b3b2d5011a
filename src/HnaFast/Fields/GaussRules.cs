namespace HnaFast.Fields;

/// <summary>Gauss rules of every length, found by Newton's method on first use.</summary>
internal sealed record GaussRules(double[] Nodes, double[] Weights)
{
    public const int MostNodes = 64;

    private static readonly GaussRules?[] LegendreRules = new GaussRules[MostNodes + 1];
    private static readonly GaussRules?[] LaguerreRules = new GaussRules[MostNodes + 1];

    /// <summary>For the weight 1 on (0, 1).</summary>
    public static GaussRules Legendre(int count) => LegendreRules[count] ??= MakeLegendre(count);

    /// <summary>For the weight exp(-x) on (0, ∞).</summary>
    public static GaussRules Laguerre(int count) => LaguerreRules[count] ??= MakeLaguerre(count);

    private static GaussRules MakeLegendre(int count)
    {
        var rule = new GaussRules(new double[count], new double[count]);
        for (int i = 0; i < count; i++)
        {
            double x = -Math.Cos(Math.PI * (i + 0.75) / (count + 0.5)), squares = 0;
            for (int step = 0; step < 6; step++)
            {
                (double previous, double value) = (0, 1);
                squares = 0;
                for (int n = 0; n < count; n++)
                {
                    squares += ((2 * n) + 1) * value * value;
                    (previous, value) = (value, ((((2 * n) + 1) * x * value) - (n * previous)) / (n + 1));
                }

                x -= value * (1 - (x * x)) / (count * (previous - (x * value)));
            }

            (rule.Nodes[i], rule.Weights[i]) = ((1 + x) / 2, 1 / squares);
        }

        return rule;
    }

    private static GaussRules MakeLaguerre(int count)
    {
        var rule = new GaussRules(new double[count], new double[count]);
        for (int i = 0; i < count; i++)
        {
            // With the roots found so far divided out, Newton's method climbs to the next one from below.
            double x = i == 0 ? 0.1 / count : rule.Nodes[i - 1] * 1.02, squares = 0;
            for (int step = 0; step < 20; step++)
            {
                (double previous, double value) = (0, 1);
                squares = 0;
                for (int n = 0; n < count; n++)
                {
                    squares += value * value;
                    (previous, value) = (value, ((((2 * n) + 1 - x) * value) - (n * previous)) / (n + 1));
                }

                double slope = count * (value - previous) / x;
                for (int j = 0; j < i; j++)
                {
                    slope -= value / (x - rule.Nodes[j]);
                }

                x -= value / slope;
            }

            (rule.Nodes[i], rule.Weights[i]) = (x, 1 / squares);
        }

        return rule;
    }
}
