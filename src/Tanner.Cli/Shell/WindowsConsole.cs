using System.Runtime.InteropServices;

namespace Tanner.Cli;

/// <summary>A Windows console prints escape codes as they are, until it is told to obey them.</summary>
internal static class WindowsConsole
{
    private const int StandardError = -12;
    private const uint VirtualTerminalProcessing = 4;

    /// <summary>False for a console that is too old to.</summary>
    public static bool EnableEscapeCodes()
    {
        nint console = GetStdHandle(StandardError);
        return GetConsoleMode(console, out uint mode) && SetConsoleMode(console, mode | VirtualTerminalProcessing);
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
