using Tanner.Simulation;

namespace Tanner.Tests;

internal static class Counts
{
    /// <summary>Every cell but the time, in a fixed order of rows.</summary>
    public static string Of(IEnumerable<Row> rows) =>
        string.Join('\n', rows.Select(row => row.ToString()).Order(StringComparer.Ordinal));

    public static string InFile(string path) => Of(Row.Parse(File.ReadAllText(path)));

    /// <summary>Waits until another process has saved its first point, and gives the frames in it.</summary>
    public static long WaitForSave(string path)
    {
        Assert.True(SpinWait.SpinUntil(() => File.Exists(path), TimeSpan.FromMinutes(1)), "Nothing was saved.");
        return ResultsFile.Read(path)[0].Counts.Frames;
    }
}
