namespace HnaFast.Tests.Support;

/// <summary>Takes progress on the thread that reports it.</summary>
internal sealed class Watcher<T>(Action<T> action) : IProgress<T>
{
    public void Report(T value) => action(value);
}
