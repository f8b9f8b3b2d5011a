using System.Numerics;
using HnaFast.Runtime;

namespace HnaFast;

/// <summary>
/// One screen and a set of incident waves, to be solved at many wavenumbers. Many threads may use it at once.
/// A row's bits depend only on its own wavenumber and wave, not on the threads or on how the wavenumbers are batched.
/// </summary>
public sealed class Sweep
{
    private readonly Screen screen;
    private readonly PlaneWave[] waves;
    private readonly Direction[] observed;
    private readonly SolverOptions options;

    /// <summary>Prepares a sweep.</summary>
    public Sweep(Screen screen, ReadOnlySpan<PlaneWave> waves, ReadOnlySpan<double> farFieldAngles = default, SolverOptions? options = null)
    {
        (this.screen, this.waves, this.options) = (screen, waves.ToArray(), options ?? SolverOptions.Default);
        Problem.CheckMethod(screen, this.options);
        observed = Array.ConvertAll(farFieldAngles.ToArray(), angle => Direction.FromRadians(Require.Finite(angle, "far-field angle")));
    }

    /// <summary>Solves at these wavenumbers, into the caller's memory, and returns how many rows failed.</summary>
    public int Fill(ReadOnlySpan<double> wavenumbers, SweepResults results, IProgress<long>? progress = null, CancellationToken cancellationToken = default)
    {
        int failed = 0, row = 0;
        foreach (double k in wavenumbers)
        {
            foreach (PlaneWave wave in waves)
            {
                Solution? s = null;
                try
                {
                    s = Solver.Solve(screen, k, wave, options, null, cancellationToken);
                }
                catch (ArgumentException error) when (!results.Failures.IsEmpty)
                {
                    results.Failures[row] = error.Message;
                    failed++;
                }

                if (s is not null && !results.Failures.IsEmpty) { results.Failures[row] = null; }
                if (!results.CrossSections.IsEmpty) { results.CrossSections[row] = s?.CrossSection ?? double.NaN; }
                if (!results.Transmissions.IsEmpty) { results.Transmissions[row] = s?.Transmission ?? double.NaN; }
                if (!results.FarFields.IsEmpty)
                {
                    Span<Complex> far = results.FarFields.Slice(row * observed.Length, observed.Length);
                    far.Fill(Complex.NaN);
                    s?.FarField(observed, far, Workers.Single);
                }

                if (!results.Backscatter.IsEmpty)
                {
                    results.Backscatter[row] = Complex.NaN;
                    s?.FarField([wave.Direction.Opposite], results.Backscatter.Slice(row, 1), Workers.Single);
                }

                progress?.Report(++row);
                row += progress is null ? 1 : 0;
            }
        }

        return failed;
    }
}
