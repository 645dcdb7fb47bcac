using System.Runtime.InteropServices;
using System.Text;

namespace Tanner.Cli;

/// <summary>
/// A command's link to the outside: results go to <see cref="Out"/>, and all else to <see cref="Error"/>.
/// </summary>
internal sealed class Terminal(Func<Stream> input, Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Stream OutputStream => output;

    public TextWriter Out { get; private set; } = Writer(output);

    public TextWriter Error { get; } = Writer(error);

    /// <summary>The columns of the screen that shows <see cref="Error"/>, or 0 if it goes elsewhere.</summary>
    public Func<int> ScreenWidth { get; init; } = () => 0;

    /// <summary>
    /// Starts to catch Ctrl-C and SIGTERM, until the result is disposed. Otherwise they end the process at once.
    /// </summary>
    public Func<Action, IDisposable[]> CatchSignals { get; init; } = _ => [];

    public static Terminal OfProcess()
    {
        Stream output = Open(1, Console.OpenStandardOutput);
        Stream error = Open(2, Console.OpenStandardError);
        return new(OpenInput, output, error) { ScreenWidth = ConsoleWidth, CatchSignals = CatchProcessSignals };

        static Stream OpenInput() => Open(0, Console.OpenStandardInput);
    }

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

    /// <summary>Runs work that adds to a results file, and says where that stands after an interruption.</summary>
    public void Resumably(string? resultsPath, Action<CancellationToken> work)
    {
        try
        {
            Interruptibly(work);
        }
        catch (OperationCanceledException)
        {
            string saved = $"The counts so far are in {resultsPath}: run the same command to carry on.";
            string advice = resultsPath is null ? "With --out, a run can be carried on." : saved;
            Error.WriteLine($"Interrupted. {advice}");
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

    private static int ConsoleWidth()
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return 0;
        }

        if (OperatingSystem.IsWindows() && !WindowsConsole.EnableEscapeCodes())
        {
            return 0;
        }

        return Console.WindowWidth > 0 ? Console.WindowWidth : 80;
    }

    private static IDisposable[] CatchProcessSignals(Action onSignal)
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        return [.. signals.Select(signal => PosixSignalRegistration.Create(signal, Handle))];

        void Handle(PosixSignalContext context)
        {
            context.Cancel = true;
            onSignal();
        }
    }

    private static StreamWriter Writer(Stream stream) =>
        new(stream, Utf8, leaveOpen: true) { AutoFlush = true, NewLine = "\n" };

    /// <summary>
    /// The console's own streams hide a closed pipe, so <c>| head</c> would never end a run, and they send escape codes
    /// to anything like a terminal, which mpirun passes on into files.
    /// </summary>
    private static Stream Open(int descriptor, Func<Stream> console) =>
        OperatingSystem.IsWindows() ? console() : AtomicFile.OpenDescriptor(descriptor);
}
