namespace HnaFast;

/// <summary>The material of a screen, or of the wall around an aperture.</summary>
public enum Boundary
{
    /// <summary>Sound-soft: the total field vanishes on it (Dirichlet, TM).</summary>
    Soft = 0,

    /// <summary>Sound-hard: the total field's normal derivative vanishes on it (Neumann, TE).</summary>
    Hard = 1,
}
