using System.Numerics;

namespace Tanner.Cli;

/// <summary>
/// Reads complex samples: I and Q alone on a line, or any number of 1-2j, (1-2j), 1 - 2i or (1,-2). Longer lines of
/// plain numbers are refused, as they could as well be real samples.
/// </summary>
internal sealed class TextSampleReader(TextReader text) : BlockReader<Complex>
{
    private const string Forms = "I and Q alone on a line, or a complex number such as 0.5-1.5j";

    private readonly WordReader words = new(text, hasDecimals: true);
    private TableMargins? margins;
    private bool hasQFirst;
    private long lastLine;

    public override IEnumerable<string> Warnings => [.. margins?.Notes ?? [], .. words.Warnings];

    public override int Read(Span<Complex> block)
    {
        if (margins is null && words.SkipToWord())
        {
            margins = new TableMargins(words, bits: false, blockLength: 2) { HasSamples = true };
            margins.Find();
            hasQFirst = margins.Names is [.., string first, string second] && NamesQ(first) && !NamesQ(second);
        }

        int count = 0;
        while (count < block.Length && words.SkipToWord())
        {
            bool startsLine = words.Line > lastLine;
            lastLine = words.Line;
            if (!startsLine || !margins!.Skip())
            {
                block[count++] = ReadSample();
            }
        }

        return count;
    }

    private static bool NamesQ(string name) =>
        name.ToUpperInvariant() is "Q" or "QUADRATURE" or "IM" or "IMAG" or "IMAGINARY";

    private static bool IsImaginary(string word) => word.TrimEnd(')') is [.., _, 'i' or 'j' or 'I' or 'J'];

    private Complex ReadSample()
    {
        string first = words.ReadWord().ToString();
        if (IsImaginary(first))
        {
            return ParseComplex(first);
        }

        string second = NextOnLine(first);
        if (second is "+" or "-" or "\u2212")
        {
            second += NextOnLine(first);
        }

        if (IsImaginary(second) && !char.IsAsciiDigit(second[0]))
        {
            return ParseComplex(first + second);
        }

        bool isBracketed = first[0] == '(' && second[^1] == ')' && first[^1] != ')';
        Complex sample = isBracketed ? Parse(first[1..], second[..^1]) : Parse(first, second);
        if (!isBracketed && !words.IsAtEndOfLine())
        {
            throw words.Unexpected($"{first} {second} ...", $"a sample must be {Forms}");
        }

        return hasQFirst ? new Complex(sample.Imaginary, sample.Real) : sample;
    }

    private string NextOnLine(string first)
    {
        if (words.IsAtEndOfLine())
        {
            Number(first.TrimStart('('));
            throw words.Unexpected(first, $"a sample has two parts, even in BPSK. It must be {Forms}");
        }

        words.SkipToWord();
        return words.ReadWord().ToString();
    }

    private Complex ParseComplex(string word)
    {
        // Old versions of NumPy write 1+-2j.
        string bare = word is ['(', .. string inner, ')'] ? inner : word;
        string parts = bare[..^1].Replace('\u2212', '-').Replace("+-", "-", StringComparison.Ordinal);
        for (int sign = parts.Length - 1; sign > 0; sign--)
        {
            if (parts[sign] is '+' or '-' && parts[sign - 1] is not ('e' or 'E'))
            {
                return Parse(parts[..sign], parts[sign..]);
            }
        }

        return new Complex(0, Number(parts));
    }

    private Complex Parse(string inPhase, string quadrature) => new(Number(inPhase), Number(quadrature));

    private double Number(string word)
    {
        if (NumberText.TryParse(word, out double value) && double.IsFinite(value))
        {
            return value;
        }

        bool isBinary = word.AsSpan().ContainsAnyExceptInRange(' ', '~');
        string remedy = isBinary ? "For a binary file, give --in-format cf32 or npy" : "Start a title line with #";
        throw words.Unexpected(word, $"a finite number was expected. {remedy}");
    }
}
