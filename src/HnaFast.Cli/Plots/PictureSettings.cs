using HnaFast.Cli.Input;

namespace HnaFast.Cli.Plots;

/// <summary>What the user chose for a picture. Whatever is null gets a default that suits the problem.</summary>
internal sealed record PictureSettings
{
    public (int Width, int Height)? Size { get; init; }

    public string? Title { get; init; }

    /// <summary>The name of the unit of length, for labels.</summary>
    public string? Unit { get; init; }

    /// <summary>The window along x, the far-field angle, or the wavenumbers of a sweep.</summary>
    public Interval? X { get; init; }

    /// <summary>The window along y, or along the angles of a sweep.</summary>
    public Interval? Y { get; init; }

    /// <summary>The range of the values that are drawn.</summary>
    public Interval? Range { get; init; }

    public string Length(string name) => $"{name} ({Unit ?? "unit of length"})";

    public string InverseLength(string name) => $"{name} (1/{Unit ?? "unit of length"})";
}
