using HnaFast.Lapack;

namespace HnaFast.Tests.Lapack;

internal static class Backends
{
    /// <summary>Skips the test if the library is missing, or fails it if HNAFAST_REQUIRE_TOOLS is 1.</summary>
    public static LapackLibrary Get(LapackBackend backend)
    {
        LapackLibrary? library = backend == LapackBackend.Managed ? LapackLoader.Managed : LapackLoader.OpenBlas.Library;
        Assert.SkipWhen(library is null && Environment.GetEnvironmentVariable("HNAFAST_REQUIRE_TOOLS") != "1", "Needs OpenBLAS.");
        Assert.NotNull(library);
        return library;
    }
}
