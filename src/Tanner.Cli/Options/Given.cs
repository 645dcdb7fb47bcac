using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>The values that the user gave. Each reader returns null for an option that is absent, and refuses a bad value by name.</summary>
internal sealed class Given(ParseResult parsed)
{
    public static ArgumentException Bad(Option option, string text, string rule) => Require.Error($"{option.Name} is '{text}', but must be {rule}.");

    public static double ParseNumber(Option option, string text) =>
        double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Bad(option, text, "a number, with a point for decimals");

    /// <summary>Also reads 1e6.</summary>
    public static long ParseInteger(Option option, string text, long min, long max) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && decimal.IsInteger(value) && value >= min && value <= max
            ? (long)value
            : throw Bad(option, text, $"a whole number from {min} to {max}");

    public static TEnum ParseChoice<TEnum>(Option option, string text)
        where TEnum : struct, Enum => Names.Find<TEnum>(text) ?? throw Bad(option, text, $"one of {string.Join(", ", Names.All<TEnum>())}");

    public static Fraction ParseRate(Option option, string text) =>
        Fraction.Parse(text) is { Value: <= 1 } rate ? rate : throw Bad(option, text, "above 0 and at most 1, such as 1/2 or 0.75");

    /// <summary>Quotes a word for a POSIX shell, if it needs it.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+./:,=".Contains(letter)) ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Flag flag) => parsed.GetResult(flag)?.Tokens is [Token token]
        ? token.Value.Length > 0 && !token.Value.StartsWith("--", StringComparison.Ordinal) ? token.Value : throw Require.Error($"{flag.Name} needs a value.")
        : null;

    public string[] Words(Argument argument)
    {
        string[] words = [.. parsed.GetResult(argument)?.Tokens.Select(token => token.Value) ?? []];
        return words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is string unknown
            ? throw Require.Error($"'{unknown}' is not an option of {parsed.CommandResult.Command.Name}.{Spelling.Suggest(unknown, parsed.CommandResult.Command.Options.Select(option => option.Name))}")
            : words;
    }

    public int? Integer(Flag flag, int min, int max) => (int?)Long(flag, min, max);

    public long? Long(Flag flag, long min, long max) => Text(flag) is string text ? ParseInteger(flag, text, min, max) : null;

    public double? Number(Flag flag) => Text(flag) is string text ? ParseNumber(flag, text) : null;

    public TEnum? Choice<TEnum>(Flag flag)
        where TEnum : struct, Enum => Text(flag) is string text ? ParseChoice<TEnum>(flag, text) : null;

    /// <summary>Values with commas between them.</summary>
    public T[]? List<T>(Flag flag, Func<Option, string, T> parse)
    {
        string[]? items = Text(flag)?.Split(',', StringSplitOptions.TrimEntries);
        Require.InRange(items?.Length ?? 1, 1, Sweep.MaxPoints, $"The number of values in {flag.Name}");
        return items?.Select(item => parse(flag, item)).ToArray();
    }

    /// <summary>Refuses lists with too many combinations, before any of them is built.</summary>
    public void LimitCombinations(int most, params Flag[] flags) =>
        Require.InRange(flags.Aggregate(1L, (product, flag) => product * (List(flag, (_, text) => text)?.Length ?? 1)), 1, most, $"The number of combinations of {string.Join(", ", flags.Where(Has).Select(flag => flag.Name))}");

    public void AllowOneOf(params Option[] options)
    {
        if (Array.FindAll(options, Has) is [Option first, Option second, ..])
        {
            Require.Fail($"{first.Name} and {second.Name} cannot be used together. Give only one of them.");
        }
    }

    /// <summary>Refuses options that would have no effect, so that nobody believes they had one.</summary>
    public void Refuse(string reason, params Option[] options)
    {
        if (Array.Find(options, Has) is Option given)
        {
            Require.Fail($"{given.Name} does not apply {reason}. Leave it out.");
        }
    }

    /// <summary>Those of the options that were given, as they would be typed.</summary>
    public string Echo(IEnumerable<Option> options) =>
        string.Join(' ', options.Where(Has).Select(option => option is Flag flag ? $"{flag.Name} {Quote(Text(flag)!)}" : option.Name));
}
