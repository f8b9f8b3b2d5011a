using System.Text;
using Microsoft.Win32.SafeHandles;

namespace HnaFast.Cli.Shell;

/// <summary>All that a command sees of its process, so that tests can run commands side by side in theirs.</summary>
internal sealed class Terminal(Stream output, Stream error, CancellationToken cancellation)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Standard output as bytes. A command uses this or <see cref="Out"/>, not both.</summary>
    public Stream Output => field ??= (IsOfProcess ? OpenPipe() : null) ?? output;

    /// <summary>Standard output as text: results only.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, Utf8);

    /// <summary>Standard error: warnings, errors and progress.</summary>
    public TextWriter Error => field ??= new StreamWriter(error, Utf8) { AutoFlush = true };

    /// <summary>Set by Ctrl-C.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether a person is watching standard error.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Looks up an environment variable.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>Whether results go to the screen, where a progress bar would get among them.</summary>
    public bool ShowsOutput => IsOfProcess && !Console.IsOutputRedirected;

    private bool IsOfProcess { get; init; }

    public static Terminal OfProcess(CancellationToken cancellation) =>
        new(Console.OpenStandardOutput(), Console.OpenStandardError(), cancellation) { IsOfProcess = true, IsInteractive = !Console.IsErrorRedirected };

    public void Say(string message) => Error.WriteLine($"hnafast: {message}");

    public void Warn(string message) => Say($"warning: {message}");

    /// <summary>A bar that appears if the work lasts, until it is disposed; null in a pipe. With a number of rows it also shows their rate.</summary>
    public ProgressBar? Progress(string title, long rows = 0) => IsInteractive ? new ProgressBar(title, rows) : null;

    /// <summary>The console's own stream ignores a closed pipe, so a long sweep into `head` would never stop.</summary>
    private static FileStream? OpenPipe()
    {
        FileStream? pipe = OperatingSystem.IsWindows() || !Console.IsOutputRedirected ? null : new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return pipe is { CanSeek: false } ? pipe : null;
    }
}
