using System.Formats.Tar;

namespace Tanner;

/// <summary>Writes a file whole or not at all: into a neighbour first, which then takes its name.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        if (IsDevice(path))
        {
            WriteToDevice(path, write);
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

    /// <summary>
    /// Fails before any work if the file cannot be written, or would overwrite another of the same job.
    /// </summary>
    public static void CheckOutput(string? path, params string?[] others)
    {
        if (path is null)
        {
            return;
        }

        if (!IsDevice(path) && others.OfType<string>().Any(other => AreSame(path, other)))
        {
            const string Remedy = "Choose another name for the output.";
            Require.Fail($"'{path}' is given for two purposes, and one would overwrite the other. {Remedy}");
        }

        CheckWritable(path);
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
            string target = Target(path);
            if (File.Exists(target))
            {
                File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }

            string probe = Neighbour(target, $"{Environment.ProcessId}.tmp");
            File.OpenHandle(probe, FileMode.Create, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error);
        }
    }

    /// <summary>The file that a path finally names, so that writing keeps a symbolic link.</summary>
    public static string Target(string path)
    {
        string full = Path.GetFullPath(path);
        string resolved = new FileInfo(full).LinkTarget is null
            ? full
            : File.ResolveLinkTarget(full, returnFinalTarget: true)!.FullName;
        return Path.GetDirectoryName(resolved) is string folder
            ? Path.Join(Target(folder), Path.GetFileName(resolved))
            : resolved;
    }

    /// <summary>Whether two paths name one file, also on a file system that ignores letter case.</summary>
    public static bool AreSame(string path, string other)
    {
        (string first, string second) = (Target(path), Target(other));
        if (first == second || !first.Equals(second, StringComparison.OrdinalIgnoreCase))
        {
            return first == second;
        }

        if (!File.Exists(first) || !File.Exists(second))
        {
            // Neither may exist yet, and then only the system's habit can tell.
            return !File.Exists(first) && !File.Exists(second) && !OperatingSystem.IsLinux();
        }

        // Where case counts, each is listed under its own spelling.
        return !IsListed(first) || !IsListed(second);

        static bool IsListed(string file) =>
            Path.GetDirectoryName(file) is not string folder
            || (Directory.GetFileSystemEntries(folder).Contains(file) && IsListed(folder));
    }

    /// <summary>The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for, if any.</summary>
    public static int? DescriptorOf(string path)
    {
        const int MaxLinks = 8;
        string? name = Path.GetFullPath(path);
        for (int links = 0; name is not null && links < MaxLinks; links++)
        {
            string? folder = Path.GetDirectoryName(name);
            if (folder is "/dev/fd" or "/proc/self/fd" && int.TryParse(Path.GetFileName(name), out int descriptor))
            {
                return descriptor;
            }

            name = new FileInfo(name).LinkTarget is string link ? Path.GetFullPath(link, folder!) : null;
        }

        return null;
    }

    /// <summary>A hidden file beside another.</summary>
    public static string Neighbour(string target, string suffix) =>
        Path.Join(Path.GetDirectoryName(target), $".{Path.GetFileName(target)}.{suffix}");

    /// <summary>Such as /dev/null, /dev/stdout and named pipes, which must be written to and never replaced.</summary>
    public static bool IsDevice(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        if (Path.GetDirectoryName(Path.GetFullPath(path)) == "/dev" || DescriptorOf(path) is not null)
        {
            return true;
        }

        return new FileInfo(Target(path)) is { Exists: true, Length: 0 } file && IsSpecial(file.FullName);
    }

    /// <summary>
    /// Opening a descriptor's path anew would start at the beginning of a log that the shell is adding to.
    /// </summary>
    private static void WriteToDevice(string path, Action<Stream> write)
    {
        using Stream device = DescriptorOf(path) is int descriptor
            ? new DescriptorStream(descriptor)
            : new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        write(device);
    }

    /// <summary>One of the standard streams of a Unix process.</summary>
    public static Stream OpenDescriptor(int descriptor) => new DescriptorStream(descriptor);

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
