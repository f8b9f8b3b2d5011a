using HnaFast.Methods;
using HnaFast.Runtime;

namespace HnaFast.EdgeWaves;

internal static class EdgeWaveMethod
{
    public static MethodSolution Solve(Problem problem, Direction incidence, Workers workers) => throw new NotImplementedException();

    public static MethodPlan Factor(Problem problem, Workers workers) => throw new NotImplementedException();
}
