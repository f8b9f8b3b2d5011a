namespace HnaFast.Cli.Shell;

/// <summary>The command's exit codes. Scripts depend on them.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int ToleranceNotReached = 3;
}
