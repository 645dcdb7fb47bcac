using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Tanner.Cli;

/// <summary>Finds the command, runs it, and turns whatever goes wrong into a short message and an exit code.</summary>
internal static class App
{
    private static readonly (string Name, Func<TannerCommand> Create)[] Commands =
    [
        ("simulate", () => new SimulateCommand()),
        ("study", () => new StudyCommand()),
        ("plot", () => new PlotCommand()),
        ("bounds", () => new BoundsCommand()),
        ("encode", () => new EncodeCommand()),
        ("modulate", () => new ModulateCommand()),
        ("demodulate", () => new DemodulateCommand()),
        ("decode", () => new DecodeCommand()),
        ("inspect", () => new InspectCommand()),
        ("codes", () => new CodesCommand()),
        ("construct", () => new ConstructCommand()),
        ("trace", () => new TraceCommand()),
        ("merge", () => new MergeCommand()),
        ("bench", () => new BenchCommand()),
    ];

    private static string[] Examples =>
        ["tanner simulate --k 520 --rate 1/2 --plot bler.png", "tanner simulate --help"];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Dispatch(args, terminal);
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (Terminal.IsClosedPipe(error))
        {
            return ExitCode.Done;
        }
        catch (OutOfMemoryException)
        {
            terminal.Error.WriteLine("error: There is not enough memory. Use fewer --threads or a smaller code.");
            return ExitCode.BadInput;
        }
        catch (Exception error) when (IsBadInput(error))
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return ExitCode.BadInput;
        }
    }

    /// <summary>Builds only the command that was asked for, if there is one, which shortens start-up.</summary>
    public static Command CreateRoot(string? asked = null)
    {
        HelpOption help = new() { Description = "Show this help." };
        VersionOption version = new() { Description = "Show the version.", Action = new VersionAction() };
        Command root = new("tanner", "A 5G NR LDPC codec and link simulator.") { help, version };
        bool known = Array.Exists(Commands, command => command.Name == asked);
        foreach ((string name, Func<TannerCommand> create) in Commands)
        {
            if (!known || name == asked)
            {
                root.Subcommands.Add(create());
            }
        }

        return root;
    }

    /// <summary>The kinds of ArgumentException that derive from it are mistakes of the program's own.</summary>
    private static bool IsBadInput(Exception error) =>
        error is IOException or InvalidDataException or UnauthorizedAccessException
        || error.GetType() == typeof(ArgumentException);

    private static int Dispatch(string[] args, Terminal terminal)
    {
        ParserConfiguration plain = new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        Command root = CreateRoot(args.FirstOrDefault());
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, plain);
        TannerCommand? command = parsed.CommandResult.Command as TannerCommand;
        switch (parsed.Action)
        {
            case ParseErrorAction:
                string help = command is null ? "tanner --help" : $"tanner {command.Name} --help";
                throw Require.Error($"{Explain(parsed)} See '{help}'.");
            case HelpAction:
                HelpText.Write(parsed.CommandResult.Command, command?.Examples ?? Examples, terminal.Out);
                return ExitCode.Done;
            case null when command is not null:
                return command.Run(new Given(parsed, terminal.Warn), terminal);
            default:
                InvocationConfiguration streams = new()
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                };
                return parsed.Invoke(streams);
        }
    }

    private static string Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.UnmatchedTokens is [string unknown, ..])
        {
            string expected = command is TannerCommand ? $"an option of {command.Name}" : "a command";
            return $"'{unknown}' is not {expected}.{Hint(command, unknown)}";
        }

        return parsed.Errors[0].SymbolResult switch
        {
            OptionResult { Tokens.Count: > 1 } result => $"{result.Option.Name} is given more than once.",
            OptionResult result => $"{result.Option.Name} needs a value.",
            _ => parsed.Errors[0].Message,
        };
    }

    private static string Hint(Command command, string unknown)
    {
        Symbol[] known = [.. command.Options, .. command.Subcommands];
        string[] names = Array.ConvertAll(known, symbol => symbol.Name);
        if (!unknown.StartsWith('-') && names.Contains("--code"))
        {
            return $" If it is a code, write --code {unknown}.";
        }

        return (command as TannerCommand)?.HintFor(unknown) ?? Names.Suggest(unknown, names);
    }

    private sealed class VersionAction : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            Version version = typeof(App).Assembly.GetName().Version!;
            parseResult.InvocationConfiguration.Output.WriteLine(version.ToString(3));
            return ExitCode.Done;
        }
    }
}
