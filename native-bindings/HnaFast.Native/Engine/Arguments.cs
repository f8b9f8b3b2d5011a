using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HnaFast.Native;

/// <summary>Checks what the host passes, and turns it into the library's types.</summary>
internal static unsafe class Arguments
{
    public static int Count(long count, [CallerArgumentExpression(nameof(count))] string name = "") =>
        count is >= 0 and <= int.MaxValue ? (int)count : throw Failure.Argument($"{Field(name)}: must be from 0 to {int.MaxValue}, but is {count}.");

    public static Span<T> Array<T>(T* address, int count, [CallerArgumentExpression(nameof(address))] string name = "")
        where T : unmanaged =>
        address is not null || count == 0 ? new(address, count) : throw Failure.Argument($"{Field(name)}: must not be NULL.");

    public static ref T Place<T>(T* address, [CallerArgumentExpression(nameof(address))] string name = "")
        where T : unmanaged => ref Array(address, 1, name)[0];

    public static PlaneWave[] Waves(ReadOnlySpan<double> incidences)
    {
        var waves = new PlaneWave[incidences.Length];
        for (int i = 0; i < waves.Length; i++)
        {
            waves[i] = PlaneWave.FromRadians(incidences[i]);
        }

        return waves;
    }

    public static Screen As(this Screen shape, Kind kind) => kind switch
    {
        Kind.SoftScreen => shape,
        Kind.HardScreen => shape.WithBoundary(Boundary.Hard),
        Kind.HardWall => shape.AsAperture(Boundary.Hard),
        Kind.SoftWall => shape.AsAperture(Boundary.Soft),
        _ => throw Failure.Argument($"kind: must be a hnafast_kind, but is {(int)kind}."),
    };

    public static Options DefaultOptions(int version)
    {
        CheckVersion(version);
        var solver = new SolverOptions();
        CollocationOptions collocation = solver.Collocation;
        return new()
        {
            Version = version,
            Method = (int)Method.EdgeWaves,
            Tolerance = solver.Tolerance,
            Threads = solver.Threads,
            Degree = collocation.Degree,
            Layers = collocation.Layers ?? 0,
            QuadraturePoints = collocation.QuadraturePoints,
            Grading = collocation.Grading,
            Oversampling = collocation.Oversampling,
            Cutoff = collocation.Cutoff,
            OscillationThreshold = collocation.OscillationThreshold,
            SingularityThreshold = collocation.SingularityThreshold,
            Lapack = (int)Lapack.LapackAuto,
            LapackPath = null,
        };
    }

    public static SolverOptions? Read(Options* options)
    {
        if (options is null)
        {
            return null;
        }

        CheckVersion(options->Version);
        var solver = new SolverOptions { Tolerance = options->Tolerance, Threads = options->Threads };
        return (Method)options->Method switch
        {
            Method.EdgeWaves => solver,
            Method.Collocation => solver with { Method = SolverMethod.Collocation, Collocation = ReadCollocation(options) },
            _ => throw Failure.Argument($"method: must be a hnafast_method, but is {options->Method}."),
        };
    }

    private static CollocationOptions ReadCollocation(Options* options) => new()
    {
        Degree = options->Degree,
        Layers = options->Layers == 0 ? null : options->Layers,
        QuadraturePoints = options->QuadraturePoints,
        Grading = options->Grading,
        Oversampling = options->Oversampling,
        Cutoff = options->Cutoff,
        OscillationThreshold = options->OscillationThreshold,
        SingularityThreshold = options->SingularityThreshold,
        LapackPath = Marshal.PtrToStringUTF8((nint)options->LapackPath),
        Lapack = (Lapack)options->Lapack switch
        {
            Lapack.LapackAuto => LapackBackend.Auto,
            Lapack.LapackMkl => LapackBackend.Mkl,
            Lapack.LapackOpenblas => LapackBackend.OpenBlas,
            Lapack.LapackManaged => LapackBackend.Managed,
            _ => throw Failure.Argument($"lapack: must be a hnafast_lapack, but is {options->Lapack}."),
        },
    };

    private static void CheckVersion(int version)
    {
        if (version is < 1 or > Options.LatestVersion)
        {
            throw Failure.Argument($"options: this library knows versions up to {Options.LatestVersion}, but the version is {version}; call hnafast_options_init with HNAFAST_OPTIONS_VERSION.");
        }
    }

    /// <summary>A parameter's name as the header spells it.</summary>
    private static string Field(string name) => string.Concat(name.Select(c => char.IsUpper(c) ? $"_{char.ToLowerInvariant(c)}" : $"{c}"));
}
