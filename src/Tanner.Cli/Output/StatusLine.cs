using System.Diagnostics;

namespace Tanner.Cli;

/// <summary>
/// Progress on standard error. On a screen it is redrawn in place; in a pipe or a log it is a plain line now and then.
/// </summary>
internal sealed class StatusLine(Terminal terminal, TimeSpan logInterval) : IDisposable
{
    private const int BarWidth = 20;

    private long lastLogged = Stopwatch.GetTimestamp();
    private int linesShown;
    private string shown = "";

    /// <summary>A bar, the percentage, and the time left if the rest goes at the same pace.</summary>
    public static string Describe(double fraction, double? secondsLeft)
    {
        int filled = (int)(fraction * BarWidth);
        string bar = new string('#', filled).PadRight(BarWidth, '.');
        string time = secondsLeft is double left ? $", {Duration(left)} left" : "";
        return $"[{bar}] {fraction * 100, 3:0} %{time}";
    }

    public void Show(params string[] lines)
    {
        int width = terminal.ScreenWidth();
        if (width > 0 && string.Concat(lines) == shown)
        {
            return;
        }

        if (width > 0)
        {
            shown = string.Concat(lines);

            // A line that wrapped could not be erased.
            IEnumerable<string> fitting = lines.Select(line => line[..Math.Min(line.Length, width - 1)]);
            terminal.Error.Write(Erase() + string.Join('\n', fitting));
            linesShown = lines.Length;
        }
        else if (Stopwatch.GetElapsedTime(lastLogged) >= logInterval)
        {
            lastLogged = Stopwatch.GetTimestamp();
            terminal.Error.WriteLine(string.Join("  ", lines));
        }
    }

    public void Clear()
    {
        terminal.Error.Write(Erase());
        linesShown = 0;
        shown = "";
    }

    public void Dispose() => Clear();

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 100 => $"{Math.Ceiling(seconds)} s",
            < 6000 => $"{seconds / 60:0} min",
            < 172800 => $"{seconds / 3600:0.#} h",
            _ => $"{seconds / 86400:0} days",
        };

    private string Erase() =>
        linesShown == 0 ? "" : "\r\e[K" + string.Concat(Enumerable.Repeat("\e[A\e[K", linesShown - 1));
}
