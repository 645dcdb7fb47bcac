using System.Text;

namespace Tanner;

/// <summary>The lines of a text, whatever ends them, with a limit on their length.</summary>
internal static class TextLines
{
    public const int MaxLength = 40_000_000;

    /// <summary>They count from 1.</summary>
    public static IEnumerable<(long Number, string Text)> Of(TextReader text)
    {
        StringBuilder line = new();
        long number = 1;
        for (int letter = text.Read(), previous = 0; letter >= 0; previous = letter, letter = text.Read())
        {
            if (letter == '\r' || (letter == '\n' && previous != '\r'))
            {
                yield return (number++, line.ToString());
                line.Clear();
            }
            else if (letter < '\t')
            {
                throw Error(
                    number,
                    $"this is not a text file, nor a binary format that Tanner knows. Save it as text or CSV"
                );
            }
            else if (letter != '\n' && line.Append((char)letter).Length > MaxLength)
            {
                throw Error(number, $"it is longer than the limit of {MaxLength} characters");
            }
        }

        if (line.Length > 0)
        {
            yield return (number, line.ToString());
        }
    }

    public static InvalidDataException Error(long line, FormattableString problem) =>
        new(FormattableString.Invariant($"line {line}: {FormattableString.Invariant(problem)}."));

    /// <summary>The numbers on a line, between white space. A complex one, as in (1,-2), gives two.</summary>
    public static double[] Numbers(long number, string line)
    {
        string[] words = line.Split([' ', '\t', '(', ',', ')'], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, Parse);

        double Parse(string word) =>
            NumberText.TryParse(word, out double value)
                ? value
                : throw Error(number, $"it has '{NumberText.Show(word)}' where a number was expected");
    }
}
