namespace HnaFast;

/// <summary>The least-squares system behind a solution by collocation.</summary>
public sealed class CollocationReport
{
    internal CollocationReport(int points, int rank, double residual, string lapack) =>
        (Points, Rank, Residual, Lapack) = (points, rank, residual, lapack);

    /// <summary>The number M of collocation points.</summary>
    public int Points { get; }

    /// <summary>How many singular values were kept.</summary>
    public int Rank { get; }

    /// <summary>The weighted residual ‖Aa - b‖, relative to the incident wave's weighted norm on the screen.</summary>
    public double Residual { get; }

    /// <summary>The back end that was used: "mkl", "openblas", "managed", or the path of the library that the user named.</summary>
    public string Lapack { get; }
}
