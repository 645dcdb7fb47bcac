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
        ("decode", () => new DecodeCommand()),
        ("inspect", () => new InspectCommand()),
        ("trace", () => new TraceCommand()),
        ("merge", () => new MergeCommand()),
        ("bench", () => new BenchCommand()),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            ParseResult parsed = CreateRoot(args.FirstOrDefault()).Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
            TannerCommand? command = parsed.CommandResult.Command as TannerCommand;
            if (parsed.Action is ParseErrorAction)
            {
                Require.Fail($"{Explain(parsed)} See 'tanner {command?.Name}{(command is null ? "" : " ")}--help'.");
            }

            return parsed.Action is null && command is not null ? command.Run(new Given(parsed), terminal) : ShowHelp(parsed, command, terminal);
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (Terminal.IsClosedPipe(error))
        {
            return ExitCode.Done;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException or OutOfMemoryException || error.GetType() == typeof(ArgumentException))
        {
            terminal.Error.WriteLine($"error: {(error is OutOfMemoryException ? "There is not enough memory. Use fewer --threads or a smaller code." : error.Message)}");
            return ExitCode.BadInput;
        }
    }

    /// <summary>Builds only the command that was asked for, if there is one, which shortens start-up.</summary>
    public static Command CreateRoot(string? asked = null)
    {
        Command root = new("tanner", "A 5G NR LDPC codec and link simulator.") { new HelpOption { Description = "Show this help." }, new VersionOption { Description = "Show the version.", Action = new VersionAction() } };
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

    private static int ShowHelp(ParseResult parsed, TannerCommand? command, Terminal terminal)
    {
        if (parsed.Action is HelpAction)
        {
            HelpText.Write(parsed.CommandResult.Command, command?.Examples ?? ["tanner simulate --k 520 --rate 1/2 --plot bler.png", "tanner simulate --help"], terminal.Out);
            return ExitCode.Done;
        }

        return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
    }

    private static string Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.UnmatchedTokens is [string unknown, ..])
        {
            IEnumerable<string> names = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(subcommand => subcommand.Name));
            string hint = !unknown.StartsWith('-') && names.Contains("--code") ? $" If it is a code, write --code {unknown}."
                : command is StudyCommand && unknown == "--ebn0" ? " The study has a fixed grid; for other points use simulate --convention course."
                : Spelling.Suggest(unknown, names);
            return $"'{unknown}' is not {(command is TannerCommand ? $"an option of {command.Name}" : "a command")}.{hint}";
        }

        return parsed.Errors[0].SymbolResult is OptionResult option
            ? option.Tokens.Count > 1 ? $"{option.Option.Name} is given more than once." : $"{option.Option.Name} needs a value."
            : parsed.Errors[0].Message;
    }

    private sealed class VersionAction : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(typeof(App).Assembly.GetName().Version!.ToString(3));
            return ExitCode.Done;
        }
    }
}
