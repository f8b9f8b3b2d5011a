using HnaFast.Cli.Files;

namespace HnaFast.Cli.Tests.Files;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true, "new")]
    [InlineData(false, "old")]
    public void A_file_changes_only_on_commit_and_nothing_else_is_left(bool commit, string expected)
    {
        string path = scratch.Write("a.txt", "old");
        using (var file = new OutputFile(path))
        {
            file.Stream.Write("new"u8);
            file.Stream.Flush();
            Assert.Equal("old", File.ReadAllText(path));
            if (commit)
            {
                file.Commit();
            }
        }

        Assert.Equal(expected, File.ReadAllText(path));
        Assert.Equal(["a.txt"], scratch.Names);
    }
}
