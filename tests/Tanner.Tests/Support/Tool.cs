using System.Diagnostics;
using System.Text;
using Tanner.Cli;

namespace Tanner.Tests;

internal sealed record Outcome(int ExitCode, byte[] Bytes, string Error)
{
    public string Out => Encoding.UTF8.GetString(Bytes);

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Checks for exit code 2, no output, and a short message that holds each phrase.</summary>
    public void Refused(params string[] phrases)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.Empty(Out);
        Assert.InRange(Error.Count('\n'), 1, 2);
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error));
    }
}

/// <summary>Runs the command line. Arguments are split at spaces, except inside single quotes.</summary>
internal static class Tool
{
    public static string Executable { get; } =
        Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "Tanner.Cli.exe" : "Tanner.Cli");

    public static Outcome Run(string arguments, string input = "") => Run(arguments, Encoding.UTF8.GetBytes(input));

    public static Outcome Run(string arguments, byte[] input)
    {
        using MemoryStream output = new();
        using MemoryStream error = new();
        int exitCode = App.Run(Split(arguments), new Terminal(() => new MemoryStream(input), output, error));
        return new Outcome(exitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    public static List<Row> Csv(string arguments) => Row.Parse(Run(arguments + " --format csv").Succeeded().Out);

    public static Process Start(string program, string arguments, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo info = new(program, Split(arguments))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => info.Environment[variable.Name] = variable.Value);
        return Process.Start(info)!;
    }

    /// <summary>Runs another process to its end.</summary>
    public static Outcome Spawn(string program, string arguments, params (string Name, string Value)[] environment)
    {
        using Process process = Start(program, arguments, environment);
        return process.Finish();
    }

    public static Outcome Finish(this Process process)
    {
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The process hung.");
        }

        return new Outcome(process.ExitCode, Encoding.UTF8.GetBytes(output.Result), error.Result);
    }

    private static string[] Split(string arguments) =>
        [
            .. arguments
                .Split('\'')
                .SelectMany(
                    (part, index) => index % 2 == 1 ? [part] : part.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                ),
        ];
}
