using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace HnaFast.Lapack;

/// <summary>
/// Keeps a library on one thread during our calls, and then gives the host its own setting back. We run calls side by side
/// ourselves; a library's threads would slow them, and make the rounding depend on their number.
/// </summary>
internal abstract unsafe class BlasThreads
{
    /// <summary>By the address of the setter, since one library can be reached under many names.</summary>
    private static readonly ConcurrentDictionary<nint, OpenBlas> Shared = new();

    public static BlasThreads Of(nint library)
    {
        if (NativeLibrary.TryGetExport(library, "MKL_Set_Num_Threads_Local", out nint local))
        {
            return new Mkl(local);
        }

        return NativeLibrary.TryGetExport(library, "openblas_set_num_threads", out nint set)
            && NativeLibrary.TryGetExport(library, "openblas_get_num_threads", out nint get)
            && NativeLibrary.TryGetExport(library, "openblas_get_parallel", out nint parallel)
            ? Shared.GetOrAdd(set, new OpenBlas(get, set, threadSafe: ((delegate* unmanaged[Cdecl]<int>)parallel)() != 0))
            : new Unthreaded();
    }

    public Scope Enter() => new(this, Hold());

    /// <summary>Gives what <see cref="Release"/> needs on the same thread.</summary>
    protected abstract int Hold();

    protected abstract void Release(int held);

    public readonly ref struct Scope(BlasThreads owner, int held)
    {
        public void Dispose() => owner.Release(held);
    }

    private sealed class Unthreaded : BlasThreads
    {
        protected override int Hold() => 0;

        protected override void Release(int held)
        {
        }
    }

    /// <summary>MKL has a setting for each thread, and its setter returns the old value.</summary>
    private sealed class Mkl(nint setLocal) : BlasThreads
    {
        protected override int Hold() => Exchange(1);

        protected override void Release(int held) => Exchange(held);

        private int Exchange(int count) => ((delegate* unmanaged[Cdecl]<int, int>)setLocal)(count);
    }

    /// <summary>OpenBLAS has one setting for the process: the first caller in saves it, and the last one out restores it.</summary>
    private sealed class OpenBlas(nint get, nint set, bool threadSafe) : BlasThreads
    {
        /// <summary>It ends the process when its buffers run out, and some builds have only 50. Serial builds do not lock them.</summary>
        private readonly int mostCallers = threadSafe ? 48 : 1;
        private readonly object gate = new();
        private int callers;
        private int hostSetting;

        private int Setting
        {
            get => ((delegate* unmanaged[Cdecl]<int>)get)();
            set => ((delegate* unmanaged[Cdecl]<int, void>)set)(value);
        }

        protected override int Hold()
        {
            lock (gate)
            {
                while (callers == mostCallers)
                {
                    Monitor.Wait(gate);
                }

                if (callers++ == 0 && (hostSetting = Setting) != 1)
                {
                    Setting = 1;
                }

                return 0;
            }
        }

        protected override void Release(int held)
        {
            lock (gate)
            {
                // Any value but 1 is one that the host has chosen meanwhile.
                if (--callers == 0 && hostSetting != 1 && Setting == 1)
                {
                    Setting = hostSetting;
                }

                Monitor.Pulse(gate);
            }
        }
    }
}
