using HnaFast.Cli.Plots.Drawing;

namespace HnaFast.Cli.Plots;

/// <summary>The words that say which problem a picture shows.</summary>
internal static class Captions
{
    public static string Describe(Solution solution, PlaneWave wave, string? unit) =>
        $"{Describe(solution.Screen)}, k = {Scale.Number(solution.Wavenumber)}{(unit is null ? "" : $"/{unit}")}, incidence {Scale.Number(double.RadiansToDegrees(wave.Radians))}°"
        + (solution.Collocation is null ? "" : $", collocation of degree {solution.Options.Collocation.Degree}");

    public static string Describe(Screen screen)
    {
        string material = screen.Boundary == Boundary.Soft ? "sound-soft" : "sound-hard";
        int count = screen.Segments.Length;
        return screen.IsAperture
            ? $"{(count == 1 ? "One opening" : $"{count:N0} openings")} in a {material} wall"
            : count == 1 ? $"One {material} strip" : $"{count:N0} {material} segments";
    }
}
