namespace Tanner;

/// <summary>Turns hexadecimal text into bytes. White space, commas and a leading 0x may stand between them.</summary>
internal sealed class HexDecoder(TextReader text)
{
    private long line = 1;

    public int Read(Span<byte> bytes)
    {
        int count = 0;
        while (count < bytes.Length && text.Read() is >= 0 and int high)
        {
            line += high == '\n' ? 1 : 0;
            if (char.IsWhiteSpace((char)high) || high is ',' or ';')
            {
                continue;
            }

            int first = Digit(high);
            int low = text.Read();
            if (first != 0 || low is not ('x' or 'X'))
            {
                bytes[count++] = (byte)((first << 4) | Digit(low));
            }
        }

        return count;
    }

    private int Digit(int letter) => letter >= 0 && char.IsAsciiHexDigit((char)letter)
        ? (letter & 15) + (letter > '9' ? 9 : 0)
        : throw new InvalidDataException(letter < 0 || char.IsWhiteSpace((char)letter)
            ? $"Line {line} of the input has an odd number of hexadecimal digits. Pad each block with 0 to whole bytes."
            : $"Line {line} of the input has '{NumberText.Show(((char)letter).ToString())}', which is not a hexadecimal digit.");
}
