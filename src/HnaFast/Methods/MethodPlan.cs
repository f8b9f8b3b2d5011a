using HnaFast.Runtime;

namespace HnaFast.Methods;

/// <summary>A method's factors for one screen and wavenumber. Safe to call from many threads.</summary>
internal abstract class MethodPlan
{
    public abstract MethodSolution[] Solve(ReadOnlySpan<Direction> incidences, Workers workers);
}
