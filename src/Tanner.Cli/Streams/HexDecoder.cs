namespace Tanner.Cli;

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

    private int Digit(int letter)
    {
        if (letter < 0 || char.IsWhiteSpace((char)letter))
        {
            const string Remedy = "Pad each block with 0 to whole bytes.";
            throw new InvalidDataException(
                $"Line {line} of the input has an odd number of hexadecimal digits. {Remedy}"
            );
        }

        if (!char.IsAsciiHexDigit((char)letter))
        {
            string shown = NumberText.Show([(char)letter]);
            throw new InvalidDataException(
                $"Line {line} of the input has '{shown}', which is not a hexadecimal digit."
            );
        }

        return (letter & 15) + (letter > '9' ? 9 : 0);
    }
}
