using System.Runtime.InteropServices;

namespace HnaFast.Cli.Shell;

/// <summary>Turns Ctrl-C, and a scheduler's SIGTERM, into cancellation.</summary>
internal sealed class Interrupt : IDisposable
{
    private const int GraceMilliseconds = 1000;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;

    public Interrupt()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        source.Cancel();
        new Thread(ExitAfterGrace) { IsBackground = true }.Start();
    }

    // A call into LAPACK, or a read from a pipe, cannot heed the token.
    private static void ExitAfterGrace()
    {
        Thread.Sleep(GraceMilliseconds);
        Console.Error.WriteLine("hnafast: interrupted.");
        if (OperatingSystem.IsLinux())
        {
            // An orderly exit would let OpenBLAS unmap its buffers under a call that is still running.
            ExitAtOnce(ExitCode.Failed);
        }

        Environment.Exit(ExitCode.Failed);
    }

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int code);
}
