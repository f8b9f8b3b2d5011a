using System.Runtime.InteropServices;
using HnaFast.Cli.Input;

namespace HnaFast.Cli.Problems;

/// <summary>The screen, with the parameters that made it if it is of a family.</summary>
internal sealed class ScreenInput
{
    public ScreenInput(Settings settings)
    {
        Setting = settings.OneOf(Setting.Shapes) ?? Setting.Segments;
        if (Setting != Setting.Cantor)
        {
            settings.Forbid(Setting.CantorRatio, "goes only with a Cantor level");
        }

        bool isAperture = settings[Setting.Kind]?.AsChoice("screen", "aperture") == 1;
        bool isHard = settings[Setting.Boundary] is Value material ? material.AsChoice("soft", "hard") == 1 : isAperture;
        Screen shape = settings[Setting] is not Value given ? Screen.Strip()
            : Setting == Setting.Cantor ? Cantor(given, settings[Setting.CantorRatio])
            : Setting == Setting.Grating ? Grating(given)
            : Setting == Setting.Random ? Random(given)
            : Listed(given);
        Boundary boundary = isHard ? Boundary.Hard : Boundary.Soft;
        Screen = isAperture ? shape.AsAperture(boundary) : shape.WithBoundary(boundary);
    }

    public Screen Screen { get; }

    /// <summary>Which of <see cref="Setting.Shapes"/> was given.</summary>
    public Setting Setting { get; }

    /// <summary>The family's parameters as JSON, with the defaults filled in; null for listed segments.</summary>
    public string? Parameters { get; private set; }

    public double CantorRatio { get; private set; } = 1.0 / 3;

    public string Kind => Screen.IsAperture ? "aperture" : "screen";

    public string Material => Screen.Boundary == Boundary.Hard ? "hard" : "soft";

    /// <summary>Whether the density is the jump φ of a hard screen. By Babinet's principle, a soft wall goes with one.</summary>
    public bool SolvesHard => (Screen.Boundary == Boundary.Hard) != Screen.IsAperture;

    /// <summary>As <see cref="Solution.RoundingFloor"/>, for a sweep, which has no solutions to ask.</summary>
    public double RoundingFloor(double wavenumber) => 1e-16 * wavenumber * Math.Max(Screen.Extent, Math.Max(-Screen.Segments[0].Start, Screen.Segments[^1].End));

    /// <summary>Whether x lies in a segment, ends included.</summary>
    public bool Holds(double x, out bool onTip)
    {
        int index = MemoryMarshal.Cast<Segment, double>(Screen.Segments).BinarySearch(x);
        onTip = index >= 0;
        return onTip || ~index % 2 == 1;
    }

    private static Screen Listed(Value given) => Screen.FromSegments(MemoryMarshal.Cast<double, Segment>(given.AsPairs(Column.Start, Column.End)));

    private Screen Cantor(Value given, Value? ratio)
    {
        int level = given.AsInteger();
        (Parameters, CantorRatio) = ($"{level}", ratio?.AsNumber() ?? CantorRatio);
        return Screen.Cantor(level, CantorRatio);
    }

    private Screen Grating(Value given)
    {
        Value?[] parts = given.AsParts(3, "count", "period", "fill");
        (int count, double period, double fill) = (parts[0]!.AsInteger(), parts[1]!.AsNumber(), parts[2]!.AsNumber());
        Parameters = $$"""{"count":{{count}},"period":{{period}},"fill":{{fill}}}""";
        return Screen.Grating(count, period, fill);
    }

    private Screen Random(Value given)
    {
        Value?[] parts = given.AsParts(2, "count", "seed", "shortest", "longest");
        (int count, long seed) = (parts[0]!.AsInteger(), parts[1]!.AsWhole(long.MinValue, long.MaxValue));
        (double shortest, double longest) = (parts[2]?.AsNumber() ?? 0.1, parts[3]?.AsNumber() ?? 1);
        Parameters = $$"""{"count":{{count}},"seed":{{seed}},"shortest":{{shortest}},"longest":{{longest}}}""";
        return Screen.Random(count, seed, shortest, longest);
    }
}
