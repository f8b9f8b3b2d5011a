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
}
