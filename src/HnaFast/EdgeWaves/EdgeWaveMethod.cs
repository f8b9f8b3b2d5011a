using HnaFast.Kernels;
using HnaFast.Methods;
using HnaFast.Runtime;

namespace HnaFast.EdgeWaves;

/// <summary>The way into the edge-wave method, at this processor's vector width.</summary>
internal static class EdgeWaveMethod
{
    public static MethodSolution Solve(Problem problem, Direction incidence, Workers workers) => Simd.Bits switch
    {
        512 => EdgeWavePlan<Lanes512>.SolveOnce(problem, incidence, workers),
        256 => EdgeWavePlan<Lanes256>.SolveOnce(problem, incidence, workers),
        128 => EdgeWavePlan<Lanes128>.SolveOnce(problem, incidence, workers),
        _ => EdgeWavePlan<Lanes64>.SolveOnce(problem, incidence, workers),
    };

    public static MethodPlan Factor(Problem problem, Workers workers) => Simd.Bits switch
    {
        512 => EdgeWavePlan<Lanes512>.Factor(problem, workers),
        256 => EdgeWavePlan<Lanes256>.Factor(problem, workers),
        128 => EdgeWavePlan<Lanes128>.Factor(problem, workers),
        _ => EdgeWavePlan<Lanes64>.Factor(problem, workers),
    };

    /// <summary>A solver with a wavenumber in each lane, or null for a screen too large to gain from that.</summary>
    public static BatchSolver? Batch(Screen screen, double tolerance, Direction[] observed) => screen.SegmentCount > 8 ? null : Simd.Bits switch
    {
        512 => new LaneSolver<Lanes512>(screen, tolerance, observed),
        256 => new LaneSolver<Lanes256>(screen, tolerance, observed),
        128 => new LaneSolver<Lanes128>(screen, tolerance, observed),
        _ => new LaneSolver<Lanes64>(screen, tolerance, observed),
    };
}
