using System.Text;

namespace Tanner.Cli;

/// <summary>Passes text on until its reader goes away, and then drops it.</summary>
internal sealed class UnreadWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    private bool isClosed;

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + inner.NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(isClosed ? "" : value);
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            isClosed = true;
        }
    }
}
