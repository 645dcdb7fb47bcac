using System.Globalization;

namespace Tanner;

/// <summary>Reads the values of options as people type them. A bad value is refused with its option's name.</summary>
internal static class OptionText
{
    public static ArgumentException Bad(string option, string text, string rule) =>
        Require.Error($"{option} is '{text}', but must be {rule}.");

    public static ArgumentException Clash(string first, string second) =>
        Require.Error($"{first} and {second} cannot be used together. Give only one of them.");

    /// <summary>An option's name as the command line has it, from one such as max_frames.</summary>
    public static string Spelt(string name) => "--" + name.TrimStart('-').Replace('_', '-');

    public static double Number(string option, string text)
    {
        string plain = text.Replace('\u2212', '-');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
        {
            throw Bad(option, text, "a number, with a point for decimals");
        }

        return value;
    }

    /// <summary>Also reads 1e6.</summary>
    public static long Integer(string option, string text, long min, long max)
    {
        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        if (!isNumber || !decimal.IsInteger(value) || value < min || value > max)
        {
            throw Bad(option, text, FormattableString.Invariant($"a whole number from {min} to {max}"));
        }

        return (long)value;
    }

    public static TEnum Choice<TEnum>(string option, string text)
        where TEnum : struct, Enum => Names.Find<TEnum>(text) ?? throw Bad(option, text, Names.OneOf<TEnum>());

    public static Fraction Rate(string option, string text)
    {
        if (Fraction.Parse(text) is not { Value: <= 1 } rate)
        {
            throw Bad(option, text, "above 0 and at most 1, such as 1/2 or 0.75");
        }

        return rate;
    }

    /// <summary>ceil(k/R), for a rate as it was typed.</summary>
    public static long LengthAtRate(string option, string text, int k) => Rate(option, text).DivideRoundingUp(k);

    /// <summary>Quotes a word for a POSIX shell, if it needs it.</summary>
    public static string Quote(string word)
    {
        bool isPlain = word.Length > 0 && word.All(IsSafe);
        string escaped = word.Replace("'", @"'\''", StringComparison.Ordinal);
        return isPlain ? word : $"'{escaped}'";

        static bool IsSafe(char letter) => char.IsAsciiLetterOrDigit(letter) || "_-+./:,=".Contains(letter);
    }
}
