namespace Tanner.Tests;

/// <summary>What some tests need from the machine. Without it they skip, except under CI, where they fail.</summary>
internal static class Needs
{
    public static string RepositoryRoot { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>
    /// With TANNER_FULL=1, the comparisons with outside curves cover every point instead of a spread.
    /// </summary>
    public static bool FullValidation => Environment.GetEnvironmentVariable("TANNER_FULL") == "1";

    public static void That(bool isPresent, string what)
    {
        Assert.False(!isPresent && Environment.GetEnvironmentVariable("CI") == "true", $"CI needs {what}.");
        Assert.SkipUnless(isPresent, $"Needs {what}.");
    }

    public static string Program(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = names
            .SelectMany(name => folders.Select(folder => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists);
        That(path is not null, $"{names[0]} on the PATH");
        return path!;
    }

    /// <summary>
    /// A Python that has these modules. Debian's packages are for its own, which may not be first on the PATH.
    /// </summary>
    public static string Python(params string[] modules)
    {
        string[] candidates = [Program("python3"), "/usr/bin/python3"];
        string? found = candidates
            .Where(File.Exists)
            .FirstOrDefault(python => Tool.Spawn(python, $"-c 'import {string.Join(',', modules)}'").ExitCode == 0);
        That(found is not null, $"Python with {string.Join(", ", modules)}");
        return found!;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Tanner.slnx")) ? folder : FindRoot(Directory.GetParent(folder)!.FullName);
}
