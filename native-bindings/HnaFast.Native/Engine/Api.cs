using System.Numerics;
using System.Runtime.InteropServices;
using static HnaFast.Native.Arguments;

namespace HnaFast.Native;

/// <summary>The functions of hnafast.h, which describes them. <see cref="Exports"/> turns what they throw into a status.</summary>
internal static unsafe partial class Api
{
    public static void VectorBits(int* bits) => Place(bits) = Solver.VectorBits;

    public static void OptionsInit(Options* options, int version) => Place(options) = DefaultOptions(version);

    public static void ScreenCreate(Kind kind, long count, double* ends, nint* screen) =>
        Place(screen) = Handles.Add(Screen.FromSegments(Array((Segment*)ends, Count(count), nameof(ends))).As(kind));

    public static void ScreenCantor(Kind kind, int level, double ratio, nint* screen) =>
        Place(screen) = Handles.Add(Screen.Cantor(level, ratio).As(kind));

    public static void ScreenGrating(Kind kind, long count, double period, double fill, nint* screen) =>
        Place(screen) = Handles.Add(Screen.Grating(Count(count), period, fill).As(kind));

    public static void ScreenRandom(Kind kind, long count, long seed, double shortest, double longest, nint* screen) =>
        Place(screen) = Handles.Add(Screen.Random(Count(count), seed, shortest, longest).As(kind));

    public static void ScreenCount(nint screen, long* count) => Place(count) = Handles.Get<Screen>(screen).Segments.Length;

    public static void ScreenEnds(nint screen, long count, double* ends)
    {
        ReadOnlySpan<Segment> segments = Handles.Get<Screen>(screen).Segments;
        if (count != segments.Length)
        {
            throw Failure.Argument($"count: the screen has {segments.Length} segments, not {count}.");
        }

        MemoryMarshal.Cast<Segment, double>(segments).CopyTo(Array(ends, 2 * segments.Length));
    }

    public static void ScreenFree(nint screen) => Handles.Free<Screen>(screen);

    public static void Solve(nint screen, double wavenumber, double incidence, Options* options, nint* solution) =>
        Place(solution) = Handles.Add(Solver.Solve(Handles.Get<Screen>(screen), wavenumber, PlaneWave.FromRadians(incidence), Read(options)));

    public static void PlanCreate(nint screen, double wavenumber, Options* options, nint* plan) =>
        Place(plan) = Handles.Add(Solver.Plan(Handles.Get<Screen>(screen), wavenumber, Read(options)));

    public static void PlanSolve(nint plan, double incidence, nint* solution) =>
        Place(solution) = Handles.Add(Handles.Get<Plan>(plan).Solve(PlaneWave.FromRadians(incidence)));

    public static void PlanSolveMany(nint plan, long count, double* incidences, nint* solutions)
    {
        Span<nint> handles = Array(solutions, Count(count));
        handles.Clear();
        Solution[] solved = Handles.Get<Plan>(plan).SolveMany(Waves(Array(incidences, handles.Length)));
        int made = 0;
        try
        {
            for (; made < solved.Length; made++)
            {
                handles[made] = Handles.Add(solved[made]);
            }
        }
        catch (OutOfMemoryException)
        {
            foreach (nint handle in handles[..made])
            {
                SolutionFree(handle);
            }

            handles.Clear();
            throw;
        }
    }

    // The plan is not disposed, since another thread may be solving with it. It holds nothing but memory.
    public static void PlanFree(nint plan) => Handles.Free<Plan>(plan);

    public static void CrossSection(nint solution, double* crossSection) => Place(crossSection) = Handles.Get<Solution>(solution).CrossSection;

    public static void Transmission(nint solution, double* transmission) =>
        Place(transmission) = Handles.Get<Solution>(solution).Transmission ?? throw Failure.Argument($"transmission: only an aperture has one.");

    public static void FarField(nint solution, long count, double* angles, Complex* values) =>
        Handles.Get<Solution>(solution).FarField(Array(angles, Count(count)), Array(values, Count(count)));

    public static void Density(nint solution, long count, double* x, Complex* values) =>
        Handles.Get<Solution>(solution).Density(Array(x, Count(count)), Array(values, Count(count)));

    public static void Amplitudes(nint solution, long count, double* x, Complex* parts) =>
        Handles.Get<Solution>(solution).Amplitudes(Array(x, Count(count)), Array((DensityParts*)parts, Count(count), nameof(parts)));

    public static void TotalField(nint solution, long count, double* x, double* y, Complex* values) =>
        Handles.Get<Solution>(solution).TotalField(Array(x, Count(count)), Array(y, Count(count)), Array(values, Count(count)));

    public static void ScatteredField(nint solution, long count, double* x, double* y, Complex* values) =>
        Handles.Get<Solution>(solution).ScatteredField(Array(x, Count(count)), Array(y, Count(count)), Array(values, Count(count)));

    public static void Unknowns(nint solution, long* unknowns) => Place(unknowns) = Handles.Get<Solution>(solution).Unknowns;

    public static void RoundingFloor(nint solution, double* roundingFloor) => Place(roundingFloor) = Handles.Get<Solution>(solution).RoundingFloor;

    public static void CollocationReport(nint solution, int* points, int* rank, double* residual, long lapackSize, byte* lapack)
    {
        CollocationReport report = Handles.Get<Solution>(solution).Collocation ?? throw Failure.Argument($"solution: it was not found by collocation.");
        (Place(points), Place(rank), Place(residual)) = (report.Points, report.Rank, report.Residual);
        Failure.WriteText(report.Lapack, Array(lapack, Count(lapackSize)));
    }

    public static void Verify(nint solution, long angleCount, double* angles, long densityCount, double* densityX, long fieldCount, double* x, double* y, double* difference) =>
        Place(difference) = Handles.Get<Solution>(solution).Verify(
            Array(angles, Count(angleCount)), Array(densityX, Count(densityCount)), Array(x, Count(fieldCount)), Array(y, Count(fieldCount))).Difference;

    public static void SolutionFree(nint solution) => Handles.Free<Solution>(solution);
}
