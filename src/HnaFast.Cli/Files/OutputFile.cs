using HnaFast.Cli.Input;

namespace HnaFast.Cli.Files;

/// <summary>
/// A file that is written whole or not at all: the bytes go to a neighbour, which takes the name on <see cref="Commit"/>.
/// Open it before the work, so that a bad path is refused early.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string target;

    /// <param name="path">The file to make or replace.</param>
    /// <param name="field">The flag that named it.</param>
    /// <param name="isLocked">Whether the caller keeps other writers away. The neighbour then has a fixed name, so that one left by a crash is replaced.</param>
    public OutputFile(string path, string field = "--output", bool isLocked = false)
    {
        CheckPath(path, field);

        // Writing through a link keeps the link.
        target = new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
        TemporaryPath = Path.Combine(Path.GetDirectoryName(target) ?? "", $".hnafast-{(isLocked ? Path.GetFileName(target) : Path.GetRandomFileName())}.tmp");
        try
        {
            File.Delete(TemporaryPath);
            Stream = new FileStream(TemporaryPath, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, bufferSize: 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, field, error);
        }

        AppDomain.CurrentDomain.ProcessExit += Discard;
    }

    /// <summary>Seekable and readable, as an HDF5 writer needs. A writer on top of it may close it.</summary>
    public FileStream Stream { get; }

    private string TemporaryPath { get; }

    /// <summary>The index of the path's extension among these, in any letter case.</summary>
    public static int Extension(string path, string field, params string[] extensions)
    {
        int index = Array.IndexOf(extensions, Path.GetExtension(path).ToLowerInvariant());
        return index >= 0 ? index : throw new InputException(field, $"{InputException.Quote(path)} has an unknown extension; use {string.Join(", ", extensions[..^1])} or {extensions[^1]}");
    }

    public static void CheckPath(string path, string field)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        string? fault = path.Length == 0 ? "the file name is empty"
            : Directory.Exists(path) ? $"{path} is a folder"
            : folder.Length > 0 && !Directory.Exists(folder) ? $"there is no folder {folder}"
            : null;
        if (fault is not null)
        {
            throw new InputException(field, fault);
        }
    }

    public static InputException CannotWrite(string path, string field, Exception error) =>
        new(field, $"cannot write {path}: {(error is UnauthorizedAccessException ? "permission denied" : error.Message.Split(" : '")[0].TrimEnd('.'))}");

    public void Commit()
    {
        if (Stream.CanWrite)
        {
            Stream.Flush(flushToDisk: true);
        }

        Stream.Dispose();
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(TemporaryPath, File.GetUnixFileMode(target));
        }

        File.Move(TemporaryPath, target, overwrite: true);
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Discard;
        Discard(null, EventArgs.Empty);
    }

    private void Discard(object? sender, EventArgs arguments)
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // The last bytes of a file that is being thrown away found no room.
        }

        File.Delete(TemporaryPath);
    }
}
