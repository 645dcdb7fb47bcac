namespace Tanner.Cli;

internal static class InputFile
{
    /// <summary>Gives the path back if it names a file.</summary>
    public static string Existing(string path) => File.Exists(path) ? path : throw Missing(path);

    public static FileNotFoundException Missing(string path) =>
        new(Directory.Exists(path) ? $"Cannot read '{path}': it is a folder. Give the name of a file." : $"Cannot read '{path}': there is no such file.");

    public static FileNotFoundException MissingCode(string name) =>
        Directory.Exists(name) ? Missing(name) : new($"'{name}' is neither a file nor the name of a built-in code, such as NR_2_6_52.");

    /// <summary>Refuses an output that would overwrite another file of the same command.</summary>
    public static void RefuseSame(string? output, params string?[] others)
    {
        if (output is not null && !AtomicFile.IsDevice(output) && others.OfType<string>().Any(other => AtomicFile.Target(other) == AtomicFile.Target(output)))
        {
            Require.Fail($"'{output}' is given for two purposes, and one would overwrite the other. Choose another name for the output.");
        }
    }
}
