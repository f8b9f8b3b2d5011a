using HnaFast.Cli.Input;

namespace HnaFast.Cli.Shell;

/// <summary>A first call spends milliseconds loading code. A spare core can do that while the arguments are parsed.</summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        if (arguments is ["solve", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(() => Run(arguments)) { IsBackground = true }.UnsafeStart();
        }
    }

    private static void Run(string[] arguments)
    {
        if (Array.Exists(arguments, argument => argument.EndsWith(".json", StringComparison.Ordinal)))
        {
            JsonFile.Parse("""{"segments": [[0, 1.5]]}"""u8.ToArray(), "");
        }

        _ = Solver.Solve(Screen.Strip(), 100, PlaneWave.FromDegrees(-45)).CrossSection;
    }
}
