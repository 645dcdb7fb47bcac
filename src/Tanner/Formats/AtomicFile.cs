using System.Formats.Tar;

namespace Tanner;

/// <summary>Writes a file whole or not at all: into a neighbour first, which then takes its name.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        if (IsDevice(path))
        {
            using FileStream device = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        try
        {
            Replace(Target(path), write);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error);
        }
    }

    /// <summary>Fails now, before any work, if <see cref="Write"/> would fail later.</summary>
    public static void CheckWritable(string path)
    {
        if (Directory.Exists(path) || Path.GetFileName(path).Length == 0)
        {
            throw new IOException($"Cannot write '{path}': it names a folder. Give the name of a file.");
        }

        if (IsDevice(path))
        {
            return;
        }

        try
        {
            if (File.Exists(path))
            {
                File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }

            File.OpenHandle(
                    Neighbour(Target(path), $"{Environment.ProcessId}.tmp"),
                    FileMode.Create,
                    FileAccess.Write,
                    FileShare.None,
                    FileOptions.DeleteOnClose
                )
                .Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error);
        }
    }

    /// <summary>The file that a path finally names, so that writing keeps a symbolic link.</summary>
    public static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    /// <summary>A hidden file beside another.</summary>
    public static string Neighbour(string target, string suffix) =>
        Path.Join(Path.GetDirectoryName(target), $".{Path.GetFileName(target)}.{suffix}");

    /// <summary>Such as /dev/null, /dev/stdout and named pipes, which must be written to and never replaced.</summary>
    public static bool IsDevice(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/proc/self/fd"
        || (
            !OperatingSystem.IsWindows()
            && new FileInfo(Target(path)) is { Exists: true, Length: 0 } file
            && IsSpecial(file.FullName)
        );

    /// <summary>
    /// The tar writer is the one part of .NET that tells a file's type without opening it, which would disturb a pipe's
    /// reader.
    /// </summary>
    private static bool IsSpecial(string path)
    {
        const int TypeFlagOffset = 156;
        using MemoryStream header = new();
        using TarWriter writer = new(header, TarEntryFormat.Gnu, leaveOpen: true);
        writer.WriteEntry(path, "file");
        return (TarEntryType)header.GetBuffer()[TypeFlagOffset] != TarEntryType.RegularFile;
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string draft = Neighbour(target, "tmp");

        // If another writer holds the draft, this fails before there is anything to delete.
        FileStream stream = new(draft, FileMode.Create, FileAccess.Write, FileShare.None);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static IOException CannotWrite(string path, Exception error)
    {
        string reason = error switch
        {
            DirectoryNotFoundException => "its folder does not exist. Create the folder or choose another path",
            UnauthorizedAccessException => "permission is denied. Choose another path",
            _ => error.Message.Split(" : '")[0].TrimEnd('.') + ". Choose another path or free some space",
        };
        return new IOException($"Cannot write '{path}': {reason}.", error);
    }
}
