namespace Tanner.Cli;

internal static class OutputFile
{
    /// <summary>
    /// Fails before any work if the file cannot be written, or would overwrite another of the same command.
    /// </summary>
    public static void Check(string? path, params string?[] others)
    {
        if (path is null)
        {
            return;
        }

        string target = AtomicFile.Target(path);
        bool isShared = others.OfType<string>().Any(other => AtomicFile.Target(other) == target);
        if (isShared && !AtomicFile.IsDevice(path))
        {
            const string Remedy = "Choose another name for the output.";
            Require.Fail($"'{path}' is given for two purposes, and one would overwrite the other. {Remedy}");
        }

        AtomicFile.CheckWritable(path);
    }
}
