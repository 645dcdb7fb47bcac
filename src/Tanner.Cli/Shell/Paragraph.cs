namespace Tanner.Cli;

/// <summary>Writes text in lines that fit 80 columns.</summary>
internal static class Paragraph
{
    private const int Width = 79;

    public static void Write(string text, TextWriter output) => Write("", text, 0, output);

    /// <summary>The lines are indented, and the first of them follows a lead.</summary>
    public static void Write(string lead, string text, int indent, TextWriter output)
    {
        string line = lead.PadRight(indent);
        bool isEmpty = lead.Length < indent || indent == 0;
        foreach (string word in text.Split(' '))
        {
            if (!isEmpty && line.Length + 1 + word.Length > Width)
            {
                output.WriteLine(line);
                line = new string(' ', indent);
                isEmpty = true;
            }

            line += isEmpty ? word : " " + word;
            isEmpty = false;
        }

        output.WriteLine(line);
    }
}
