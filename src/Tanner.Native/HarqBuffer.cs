namespace Tanner.Native;

/// <summary>A soft buffer for each block of a call. The first call after a reset says how many.</summary>
internal sealed class HarqBuffer
{
    private SoftBuffer[] buffers = [];

    public SingleUser User { get; } = new("HARQ buffer");

    public void Reset()
    {
        using SingleUser.Turn turn = User.Enter();
        Array.ForEach(buffers, buffer => buffer.Reset());
    }

    public SoftBuffer[] For(long blocks)
    {
        if (blocks == buffers.Length)
        {
            return buffers;
        }

        if (Array.Exists(buffers, buffer => buffer.Transmissions > 0))
        {
            const string Remedy = "Reset it before new blocks.";
            Require.Fail($"The HARQ buffer holds {buffers.Length} blocks, but this call has {blocks}. {Remedy}");
        }

        buffers = [.. Enumerable.Range(0, checked((int)blocks)).Select(_ => new SoftBuffer())];
        return buffers;
    }
}
