using System.CommandLine;
using System.CommandLine.Parsing;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>
/// What the user typed. The options of a library's job are read by <see cref="Options"/>, and the tool's own here.
/// </summary>
internal sealed class Given
{
    private readonly ParseResult parsed;

    public Given(ParseResult parsed, Action<string> warn)
    {
        this.parsed = parsed;
        IEnumerable<Option> single = parsed.CommandResult.Command.Options.Where(option => option is not RepeatedFlag);
        Options = new TextOptions(single.Where(Has).Select(Typed), warn);

        KeyValuePair<string, string> Typed(Option option) => new(option.Name, string.Concat(Texts(option)));
    }

    public TextOptions Options { get; }

    public void Warn(string warning) => Options.Values.Warn(warning);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Flag flag) => Options.Values.Text(flag.Name);

    /// <summary>A value for each time that the option is given.</summary>
    public string[] Texts(Option option)
    {
        string[] texts = ValuesOf(parsed.GetResult(option));
        if (Array.Exists(texts, text => text.Length == 0 || IsOption(text)))
        {
            Require.Fail($"{option.Name} needs a value.");
        }

        return texts;
    }

    public string[] Words(Argument argument)
    {
        string[] words = ValuesOf(parsed.GetResult(argument));
        if (Array.Find(words, IsOption) is string unknown)
        {
            Command command = parsed.CommandResult.Command;
            string hint = Names.Suggest(unknown, command.Options.Select(option => option.Name));
            Require.Fail($"'{unknown}' is not an option of {command.Name}.{hint}");
        }

        return words;
    }

    public int? Integer(Flag flag, int min, int max) => Options.Values.Integer(flag.Name, min, max);

    public double? Number(Flag flag) => Options.Values.Number(flag.Name);

    public TEnum? Choice<TEnum>(Flag flag)
        where TEnum : struct, Enum => Options.Values.Choice<TEnum>(flag.Name);

    public string[]? Items(Flag flag) => Options.Values.Items(flag.Name);

    public TEnum[]? Choices<TEnum>(Flag flag)
        where TEnum : struct, Enum => Options.Values.Choices<TEnum>(flag.Name);

    public int[]? Integers(Flag flag, int min, int max) => Options.Values.Integers(flag.Name, min, max);

    public ArgumentException Bad(Flag flag, string rule) => Options.Values.Bad(flag.Name, rule);

    public void AllowOneOf(params Option[] options) => Options.Values.AllowOneOf(NamesOf(options));

    public void Refuse(string reason, params Option[] options) => Options.Values.Refuse(reason, NamesOf(options));

    public string Echo(IEnumerable<Option> options) => Options.Values.Echo(NamesOf([.. options]));

    private static string[] NamesOf(Option[] options) => Array.ConvertAll(options, option => option.Name);

    private static bool IsOption(string word) => word.StartsWith("--", StringComparison.Ordinal);

    private static string[] ValuesOf(SymbolResult? result) => [.. result?.Tokens.Select(token => token.Value) ?? []];
}
