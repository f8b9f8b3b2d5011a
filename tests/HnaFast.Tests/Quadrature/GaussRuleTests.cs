using HnaFast.Quadrature;

namespace HnaFast.Tests.Quadrature;

public class GaussRuleTests
{
    private const double EulerGamma = 0.5772156649015329;

    [Fact]
    public void Classical_rules_integrate_powers_below_twice_their_size()
    {
        for (int n = 1; n <= GaussRule.MaxNodes; n++)
        {
            for (int j = 0; j < 2 * n; j++)
            {
                Check(GaussRule.Legendre(n), x => Math.Pow(x, j) * (j + 1), 1);
                Check(GaussRule.Laguerre(n), x => Math.Pow(x, j) / Factorial(j), 1);
            }
        }
    }

    [Fact]
    public void Generalised_rules_integrate_powers_and_their_products_with_the_logarithm()
    {
        for (int n = 2; n <= GaussRule.MaxLogNodes; n += 2)
        {
            double digamma = -EulerGamma;
            for (int j = 0; j < n; digamma += 1.0 / ++j)
            {
                Check(GaussRule.LogLegendre(n), x => Math.Pow(x, j) * (j + 1), 1);
                Check(GaussRule.LogLegendre(n), x => Math.Pow(x, j) * Math.Log(x) * (j + 1), -1.0 / (j + 1));
                Check(GaussRule.LogLaguerre(n), x => Math.Pow(x, j) / Factorial(j), 1);
                Check(GaussRule.LogLaguerre(n), x => Math.Pow(x, j) * Math.Log(x) / Factorial(j), digamma);
            }
        }
    }

    private static double Factorial(int n) => n == 0 ? 1 : n * Factorial(n - 1);

    private static void Check(GaussRule rule, Func<double, double> f, double expected)
    {
        double sum = 0;
        for (int i = 0; i < rule.Nodes.Length; i++)
        {
            Assert.True(rule.Weights[i] > 0 && rule.Nodes[i] > (i == 0 ? 0 : rule.Nodes[i - 1]));
            sum += rule.Weights[i] * f(rule.Nodes[i]);
        }

        Assert.Equal(expected, sum, 2e-14);
    }
}
