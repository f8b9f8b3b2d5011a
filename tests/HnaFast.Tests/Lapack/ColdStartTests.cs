using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using HnaFast.Lapack;

namespace HnaFast.Tests.Lapack;

/// <summary>The facts here concern a whole process, so each runs alone in a fresh one.</summary>
public class ColdStartTests
{
    private const string Marker = "HNAFAST_TEST_IS_ALONE";

    [Fact]
    public void Sixteen_first_calls_at_once_get_the_same_right_answer()
    {
        if (!IsAlone(nameof(Sixteen_first_calls_at_once_get_the_same_right_answer)))
        {
            return;
        }

        using var start = new Barrier(16);
        var options = new SolverOptions { Method = SolverMethod.Collocation };
        var lobes = new Complex[16];
        Thread[] threads = [.. Enumerable.Range(0, 16).Select(i => new Thread(() =>
        {
            start.SignalAndWait();
            lobes[i] = Solver.Solve(Screen.Strip(), 128, PlaneWave.FromDegrees(-45), options).FarField(1);
        }, 512 << 10))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.InRange((Assert.Single(lobes.Distinct()) - Solver.Solve(Screen.Strip(), 128, PlaneWave.FromDegrees(-45)).FarField(1)).Magnitude, 0, 1e-3);
    }

    [Fact]
    public unsafe void OpenBlas_has_one_thread_while_any_call_runs_and_the_hosts_setting_afterwards()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Loads the library by its name on Linux.");
        Backends.Get(LapackBackend.OpenBlas);
        if (!IsAlone(nameof(OpenBlas_has_one_thread_while_any_call_runs_and_the_hosts_setting_afterwards)))
        {
            return;
        }

        nint library = NativeLibrary.Load("libopenblas.so.0");
        var get = (delegate* unmanaged[Cdecl]<int>)NativeLibrary.GetExport(library, "openblas_get_num_threads");
        var set = (delegate* unmanaged[Cdecl]<int, void>)NativeLibrary.GetExport(library, "openblas_set_num_threads");
        set(3);
        using (BlasThreads.Of(library).Enter())
        {
            BlasThreads.Of(library).Enter().Dispose();
            Assert.Equal(1, get());
        }

        Assert.Equal(3, get());
        var options = new SolverOptions { Method = SolverMethod.Collocation, Collocation = new() { Degree = 4, Lapack = LapackBackend.OpenBlas } };
        Parallel.For(1, 33, k => Solver.Solve(Screen.Strip(), k, PlaneWave.FromDegrees(-45), options));
        Assert.Equal(3, get());

        using (BlasThreads.Of(library).Enter())
        {
            set(2);
        }

        Assert.Equal(2, get());
    }

    /// <summary>True in the fresh process. Elsewhere it starts that process, and fails if the test fails there.</summary>
    private static bool IsAlone(string test)
    {
        if (Environment.GetEnvironmentVariable(Marker) is not null)
        {
            return true;
        }

        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] arguments = [typeof(ColdStartTests).Assembly.Location, "-method", $"{typeof(ColdStartTests).FullName}.{test}"];
        using Process child = Process.Start(new ProcessStartInfo(host, arguments) { RedirectStandardOutput = true, Environment = { [Marker] = "1" } })!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        Assert.True(child.ExitCode == 0 && output.Contains("Total: 1,", StringComparison.Ordinal), output);
        return false;
    }
}
