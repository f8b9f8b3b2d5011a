namespace HnaFast;

/// <summary>An interval of the line y = 0, in the user's unit of length.</summary>
/// <param name="Start">The left end.</param>
/// <param name="End">The right end.</param>
public readonly record struct Segment(double Start, double End);
