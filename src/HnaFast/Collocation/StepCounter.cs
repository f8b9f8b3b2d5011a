namespace HnaFast.Collocation;

/// <summary>Turns steps done on any thread into a rising fraction, reported a hundred times at most.</summary>
internal sealed class StepCounter(IProgress<double>? progress, int steps, double from, double to)
{
    private readonly Lock gate = new();
    private long done;

    public void Step()
    {
        if (progress is null)
        {
            return;
        }

        lock (gate)
        {
            if (100 * done / steps != 100 * ++done / steps)
            {
                progress.Report(done == steps ? to : from + ((to - from) * done / steps));
            }
        }
    }
}
