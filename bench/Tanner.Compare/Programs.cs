using System.Diagnostics;

namespace Tanner.Compare;

/// <summary>Runs the programs, and reads their own reports of their speed.</summary>
internal static class Programs
{
    public static string Run(string executable, string arguments, bool readsErrors = false)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(executable, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.StandardInput.Close();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        output = readsErrors ? errors.Result : output;
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{executable} {arguments} failed: {errors.Result}");
    }

    /// <summary>A row of Tanner's CSV, by column.</summary>
    public static Func<string, double> TannerRow(string executable, string arguments, Index row)
    {
        string[][] lines = Array.ConvertAll(
            Run(executable, arguments + " --format csv").Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => line.Split(',')
        );
        return column => Number(lines[1..][row][Array.IndexOf(lines[0], column)]);
    }

    /// <summary>The median, in message Mb/s, from a table of srsRAN's.</summary>
    public static Speed Srsran(string table, int graph, int z, int n) =>
        new(
            Number(
                table
                    .Split('\n')
                    .Select(line => line.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries))
                    .First(words => words.AsSpan().StartsWith([$"BG={graph}", $"LS={z}", $"cb_len={n}"]))
                    .First(word => !word.Contains('='))
            )
        );

    /// <summary>Frames a second, from the throughput in AFF3CT's last line.</summary>
    public static Speed Aff3ct(string output, int k)
    {
        string[] cells = output
            .Split('\n')
            .Last(line => line.Contains("||") && !line.StartsWith('#'))
            .Split('|', StringSplitOptions.RemoveEmptyEntries);
        return new Speed(Number(cells[^2]) * 1e6 / k, Number(cells[^3]));
    }

    /// <summary>In message Mb/s.</summary>
    public static Speed Xdsopl(string executable, string arguments)
    {
        string[] lines = Run(executable, arguments, readsErrors: true).Split('\n');
        string kilobits = lines.First(line => line.Contains("kilobit per second")).Split(' ')[0];
        return new Speed(Number(kilobits) / 1000);
    }

    private static double Number(string text) => double.Parse(text, null);
}
