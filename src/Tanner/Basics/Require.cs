using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// Argument checks. Their messages name the value, the rule and the remedy, and carry no parameter name,
/// because the command line prints them as they are.
/// </summary>
internal static class Require
{
    public static void InRange(long value, long min, long max, string what)
    {
        if (value < min || value > max)
        {
            Fail($"{what} is {value}, but must be from {min} to {max}.");
        }
    }

    public static void Length(int actual, long expected, string what, string unit)
    {
        if (actual != expected)
        {
            Fail($"{what} has {actual} {unit}, but must have {expected}.");
        }
    }

    public static void Defined<TEnum>(TEnum value)
        where TEnum : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            Fail($"{value} is not a {typeof(TEnum).Name}.");
        }
    }

    /// <summary>The items, once it is known that neither they nor their list are null.</summary>
    public static T[] Items<T>(IEnumerable<T>? items, [CallerArgumentExpression(nameof(items))] string? name = null)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] all = [.. items];
        return Array.Exists(all, item => item is null)
            ? throw new ArgumentNullException(name, "An item is null.")
            : all;
    }

    public static void ExistingFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new FileNotFoundException($"Cannot read '{path}': it is a folder. Give the name of a file.");
        }

        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"Cannot read '{path}': there is no such file.");
        }
    }

    public static ArgumentException Inapplicable(string option, string reason) =>
        Error($"{option} does not apply {reason}. Leave it out.");

    [DoesNotReturn]
    public static void Fail(FormattableString message) => throw Error(message);

    public static ArgumentException Error(FormattableString message) =>
        new(message.ToString(CultureInfo.InvariantCulture));
}
