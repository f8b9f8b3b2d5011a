using System.Numerics;
using HnaFast.Runtime;

namespace HnaFast.Methods;

/// <summary>What follows from a screen's far field, whatever the method.</summary>
internal static class Power
{
    /// <summary>Whether the optical theorem, σ = Im u∞(d)/k, is free of cancellation.</summary>
    public static bool ForwardFormHolds(Screen screen, double wavenumber) => !screen.SolvesHard || wavenumber * screen.Extent >= 1;

    public static double CrossSection(Problem problem, Direction incidence, MethodSolution answer, Workers workers)
    {
        if (ForwardFormHolds(problem.Screen, problem.Wavenumber))
        {
            Complex forward = default;
            answer.FarField([incidence], new Span<Complex>(ref forward), workers);
            return Checked(forward).Imaginary / problem.Wavenumber;
        }

        // The midpoint rule on half the circle, |u∞| being even. It is exact to rounding for kD < 1.
        const int Count = 12;
        Span<Direction> directions = stackalloc Direction[Count];
        Span<Complex> values = stackalloc Complex[Count];
        for (int i = 0; i < Count; i++)
        {
            directions[i] = Direction.FromRadians((i + 0.5) * Math.PI / Count);
        }

        answer.FarField(directions, values, workers);
        double sum = 0;
        foreach (Complex value in values)
        {
            sum += (Checked(value) * Complex.Conjugate(value)).Real;
        }

        return sum / (4 * Count * problem.Wavenumber);
    }

    public static double Transmission(Screen screen, Direction incidence, double crossSection) =>
        crossSection / (2 * Math.Abs(incidence.Sin) * screen.TotalLength);

    /// <summary>By Babinet's principle, the far field behind an aperture is minus the complementary screen's.</summary>
    public static double FarFieldSign(Screen screen, Direction incidence, Direction observed) =>
        screen.IsAperture && observed.Sin * incidence.Sin > 0 ? -1 : 1;

    public static Complex Checked(Complex value) =>
        Complex.IsFinite(value) ? value : throw new ArithmeticException("The solve broke down: a result is not finite.");
}
