using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>A command's link to the outside: results go to <see cref="Out"/>, and all else to <see cref="Error"/>.</summary>
internal sealed class Terminal(Func<Stream> input, Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Stream OutputStream => output;

    public TextWriter Out { get; private set; } = Writer(output);

    public TextWriter Error { get; } = Writer(error);

    /// <summary>The columns of the screen that shows <see cref="Error"/>, or 0 if it goes elsewhere.</summary>
    public Func<int> ScreenWidth { get; init; } = () => 0;

    /// <summary>Starts to catch Ctrl-C and SIGTERM, until the result is disposed. Otherwise they end the process at once.</summary>
    public Func<Action, IDisposable[]> CatchSignals { get; init; } = _ => [];

    public static Terminal OfProcess() => new(
        () => Open(0, FileAccess.Read, Console.OpenStandardInput), Open(1, FileAccess.Write, Console.OpenStandardOutput), Open(2, FileAccess.Write, Console.OpenStandardError))
    {
        ScreenWidth = () => Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? 0 : Console.WindowWidth is > 0 and int width ? width : 80,
        CatchSignals = onSignal => Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal => (IDisposable)PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            onSignal();
        })),
    };

    public static bool IsClosedPipe(Exception error) => error is IOException { HResult: 32 };

    public Stream OpenInput() => input();

    /// <summary>A closed pipe normally ends a command. One that is also making files must finish them.</summary>
    public void OutliveClosedPipe() => Out = new UnreadWriter(Out);

    public void Warn(string? warning)
    {
        if (warning is not null)
        {
            Error.WriteLine($"warning: {warning}");
        }
    }

    /// <summary>Runs work that adds to a store, and says where it stands at the start and after an interruption.</summary>
    public void Resumably(ResultStore store, Action<CancellationToken> work)
    {
        Error.Write(store.Rows.Count() is > 0 and int points ? $"Carrying on from {store.Path}, which holds {points} point{(points == 1 ? "" : "s")}.\n" : "");
        try
        {
            Interruptibly(work);
        }
        catch (OperationCanceledException)
        {
            Error.WriteLine(store.Path is null ? "Interrupted. With --out, a run can be carried on." : $"Interrupted. The counts so far are in {store.Path}: run the same command to carry on.");
            throw;
        }
    }

    /// <summary>Runs work that must tidy up when it is interrupted.</summary>
    public void Interruptibly(Action<CancellationToken> work)
    {
        using CancellationTokenSource source = new();
        IDisposable[] registrations = CatchSignals(source.Cancel);
        try
        {
            work(source.Token);
        }
        finally
        {
            Array.ForEach(registrations, registration => registration.Dispose());
        }
    }

    private static StreamWriter Writer(Stream stream) => new(stream, Utf8, leaveOpen: true) { AutoFlush = true, NewLine = "\n" };

    /// <summary>
    /// The console's own streams hide a closed pipe, so <c>| head</c> would never end a run, and they send escape codes to
    /// anything like a terminal, which mpirun passes on into files. A plain file stream does neither, but it cannot share
    /// a position in a real file with other programs.
    /// </summary>
    private static Stream Open(int descriptor, FileAccess access, Func<Stream> console) =>
        !OperatingSystem.IsWindows() && new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0) is { CanSeek: false } stream ? stream : console();
}
