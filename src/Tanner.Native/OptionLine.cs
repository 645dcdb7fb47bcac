using System.Globalization;
using System.Text;
using Tanner.Simulation;

namespace Tanner.Native;

/// <summary>Options in one string, as they are typed. Quotes group; a backslash is plain, for Windows' paths.</summary>
internal sealed class OptionLine
{
    private const int LargestDenominator = 4096;

    /// <summary>Of a decimal that a computer printed, rather than one that somebody chose.</summary>
    private const int ManyDigits = 15;

    private const string Off = "=false";

    /// <summary>They have no effect, but must exist, or early_stop=False would pass unnoticed.</summary>
    private readonly List<string> switchedOff = [];

    public OptionLine(string line, Action<string> warn)
    {
        List<KeyValuePair<string, string>> values = [];
        foreach ((string word, bool isOption) in Split(line))
        {
            if (isOption && word.EndsWith(Off, StringComparison.Ordinal))
            {
                switchedOff.Add(word[..^Off.Length]);
            }
            else if (isOption)
            {
                string[] parts = word.Split('=', 2);
                values.Add(Pair(parts[0], parts.ElementAtOrDefault(1) ?? ""));
            }
            else if (values is [.., { Value: "" } waiting])
            {
                values[^1] = Pair(waiting.Key, word);
            }
            else
            {
                Words.Add(word);
            }
        }

        Options = new TextOptions(values, warn);
    }

    public TextOptions Options { get; }

    /// <summary>Those that belong to no option.</summary>
    public List<string> Words { get; } = [];

    /// <summary>Call it once all the options have been read.</summary>
    public void RefuseOthers(string command)
    {
        Options.Values.RefuseUnasked(command, switchedOff);
        if (Words is [string stray, ..])
        {
            Require.Fail($"'{stray}' is not an option of {command}.");
        }
    }

    private static KeyValuePair<string, string> Pair(string option, string text) =>
        new(option, option == "--rate" ? string.Join(',', text.Split(',').Select(AsFraction)) : text);

    /// <summary>A program's 1/3 arrives as a decimal just below it, which would make n one too large.</summary>
    private static string AsFraction(string text)
    {
        if (text.Length < ManyDigits || !double.TryParse(text, CultureInfo.InvariantCulture, out double rate))
        {
            return text;
        }

        for (int denominator = 1; denominator <= LargestDenominator; denominator++)
        {
            double numerator = Math.Round(rate * denominator);
            if (numerator / denominator == rate)
            {
                return FormattableString.Invariant($"{numerator}/{denominator}");
            }
        }

        return text;
    }

    private static IEnumerable<(string Word, bool IsOption)> Split(string line)
    {
        for (int next = 0; next < line.Length; next++)
        {
            int start = next;
            StringBuilder word = new();
            for (; next < line.Length && !char.IsWhiteSpace(line[next]); next++)
            {
                bool isQuote = line[next] is '"' or '\'';
                int end = isQuote ? line.IndexOf(line[next], next + 1) : next;
                if (end < 0)
                {
                    Require.Fail($"The options open a quote with {line[next]}, and do not close it.");
                }

                word.Append(isQuote ? line[(next + 1)..end] : line[next..(next + 1)]);
                next = end;
            }

            if (next > start)
            {
                yield return (word.ToString(), line.AsSpan(start).StartsWith("--"));
            }
        }
    }
}
