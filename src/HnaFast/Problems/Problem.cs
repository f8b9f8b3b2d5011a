using HnaFast.Kernels;

namespace HnaFast;

/// <summary>A screen and a wavenumber that suit each other, with the accuracy to work to.</summary>
internal sealed class Problem
{
    public const double LeastSize = 1e-15;
    public const double GreatestSize = 1e12;

    public Problem(Screen screen, double wavenumber, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(screen);
        CheckWavenumber(screen, wavenumber);
        CheckMethod(screen, options);
        (Screen, Wavenumber, Options, Tolerance) = (screen, wavenumber, options, options.Tolerance);
    }

    public Screen Screen { get; }

    public double Wavenumber { get; }

    public SolverOptions Options { get; }

    /// <summary>The tolerance to work to. Verification sets it below what users may ask for.</summary>
    public double Tolerance { get; init; }

    /// <summary>Whether the screen that is solved is hard.</summary>
    public bool Hard => Screen.SolvesHard;

    public static bool Suits(Screen screen, double wavenumber) =>
        wavenumber * screen.Extent is >= LeastSize and <= GreatestSize && wavenumber * screen.Reach <= Phase.Limit / 3;

    public static void CheckWavenumber(Screen screen, double wavenumber)
    {
        if (!Suits(screen, wavenumber))
        {
            double size = Require.Positive(wavenumber, "wavenumber") * screen.Extent;
            throw size is >= LeastSize and <= GreatestSize
                ? Require.Refusal("wavenumber", $"k times the screen's distance from the origin must be at most 1e15, but is {wavenumber * screen.Reach:g3}; move the origin")
                : Require.Refusal("wavenumber", $"k times the screen's extent must be from 1e-15 to 1e12, but is {size:g12}");
        }
    }

    public static void CheckMethod(Screen screen, SolverOptions options)
    {
        if (options.Method == SolverMethod.Collocation && screen.SolvesHard)
        {
            throw Require.Refusal("boundary", $"collocation solves only soft screens and apertures in hard walls; use the default method, edge waves");
        }
    }

    public static void CheckWave(Screen screen, PlaneWave wave)
    {
        ArgumentNullException.ThrowIfNull(wave);
        if (Refusal(screen, wave) is ArgumentException refusal)
        {
            throw refusal;
        }
    }

    // FromRadians(π) leaves a y of 1.2e-16, and means grazing as much as FromDegrees(180) does.
    public static ArgumentException? Refusal(Screen screen, PlaneWave wave) => screen.IsAperture && Math.Abs(wave.Y) < 1e-15
        ? Require.Refusal("direction", $"grazing incidence on an aperture is not defined, since the wave must come from one side of the wall")
        : null;
}
