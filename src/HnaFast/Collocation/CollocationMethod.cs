using HnaFast.Methods;
using HnaFast.Runtime;

namespace HnaFast.Collocation;

internal static class CollocationMethod
{
    public static MethodSolution Solve(Problem problem, Direction incidence, Workers workers) => throw new NotImplementedException();

    public static MethodPlan Factor(Problem problem, Workers workers) => throw new NotImplementedException();
}
