using System.CommandLine;
using System.CommandLine.Parsing;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>
/// The values that the user gave. Each reader returns null for an option that is absent, and refuses a bad value by
/// name.
/// </summary>
internal sealed class Given(ParseResult parsed, Action<string> warn)
{
    private readonly HashSet<string> warnings = [];

    /// <summary>Each thing is said once, however often the options are read.</summary>
    public void Warn(string warning)
    {
        if (warnings.Add(warning))
        {
            warn(warning);
        }
    }

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Flag flag) => Texts(flag) is [string text] ? text : null;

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

    public int? Integer(Flag flag, int min, int max) => (int?)Long(flag, min, max);

    public long? Long(Flag flag, long min, long max) =>
        Text(flag) is string text ? OptionText.Integer(flag.Name, text, min, max) : null;

    public double? Number(Flag flag) => Text(flag) is string text ? OptionText.Number(flag.Name, text) : null;

    public TEnum? Choice<TEnum>(Flag flag)
        where TEnum : struct, Enum => Text(flag) is string text ? OptionText.Choice<TEnum>(flag.Name, text) : null;

    /// <summary>Values with commas between them.</summary>
    public string[]? Items(Flag flag)
    {
        string[]? items = Text(flag)?.Split(',', StringSplitOptions.TrimEntries);
        Require.InRange(items?.Length ?? 1, 1, SweepOptions.MaxPoints, $"The number of values in {flag.Name}");
        return items;
    }

    /// <summary>The same, each read by a function of the option's name and the text.</summary>
    public T[]? List<T>(Flag flag, Func<string, string, T> parse) =>
        Items(flag)?.Select(item => parse(flag.Name, item)).ToArray();

    public int[]? Integers(Flag flag, int min, int max) =>
        List(flag, (option, text) => (int)OptionText.Integer(option, text, min, max));

    /// <summary>The error for a value that breaks a rule.</summary>
    public ArgumentException Bad(Flag flag, string rule) => OptionText.Bad(flag.Name, Text(flag) ?? "", rule);

    /// <summary>Refuses lists with too many combinations, before any of them is built.</summary>
    public void LimitCombinations(int most, params Flag[] flags)
    {
        Flag[] lists = Array.FindAll(flags, Has);
        long combinations = lists.Aggregate(1L, (product, flag) => product * Items(flag)!.Length);
        string names = string.Join(", ", lists.Select(flag => flag.Name));
        Require.InRange(combinations, 1, most, $"The number of combinations of {names}");
    }

    public void AllowOneOf(params Option[] options)
    {
        if (Array.FindAll(options, Has) is [Option first, Option second, ..])
        {
            throw OptionText.Clash(first.Name, second.Name);
        }
    }

    /// <summary>Refuses options that would have no effect, so that nobody believes they had one.</summary>
    public void Refuse(string reason, params Option[] options)
    {
        if (Array.Find(options, Has) is Option given)
        {
            throw OptionText.Inapplicable(given.Name, reason);
        }
    }

    /// <summary>Those of the options that were given, as they would be typed.</summary>
    public string Echo(IEnumerable<Option> options)
    {
        return string.Join(' ', options.Where(Has).Select(Typed));

        string Typed(Option option) =>
            option is Flag flag ? $"{flag.Name} {OptionText.Quote(Text(flag)!)}" : option.Name;
    }

    private static bool IsOption(string word) => word.StartsWith("--", StringComparison.Ordinal);

    private static string[] ValuesOf(SymbolResult? result) => [.. result?.Tokens.Select(token => token.Value) ?? []];
}
