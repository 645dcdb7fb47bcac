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

        bool isShared =
            !AtomicFile.IsDevice(path) && others.OfType<string>().Any(other => AtomicFile.AreSame(path, other));
        if (isShared)
        {
            const string Remedy = "Choose another name for the output.";
            Require.Fail($"'{path}' is given for two purposes, and one would overwrite the other. {Remedy}");
        }

        AtomicFile.CheckWritable(path);
    }
}
