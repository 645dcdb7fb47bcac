namespace Tanner;

/// <summary>
/// A single block or a transport block, behind one face. <see cref="CodeChoice.Create"/> makes one. It is immutable,
/// and threads may share it.
/// </summary>
public sealed class ChosenCode
{
    /// <summary>Wraps a code that you built yourself.</summary>
    public ChosenCode(LdpcCode code)
        : this(code, (code as NrCode)?.Options.Modulation ?? Modulation.Bpsk, null) { }

    /// <inheritdoc cref="ChosenCode(LdpcCode)"/>
    public ChosenCode(TransportBlockCode code)
        : this(code, code?.Options.Modulation ?? Modulation.Bpsk, null) { }

    internal ChosenCode(IChannelCode? code, Modulation modulation, CodeChoice? choice)
    {
        ArgumentNullException.ThrowIfNull(code);
        Code = code;
        Modulation = modulation;
        Options = choice is null or { Matrix: not null } ? null : CodeOption.Spell(choice);
    }

    /// <inheritdoc cref="LdpcCode.Name"/>
    public string Name => Code.Name;

    /// <summary>k, or the payload of a transport block.</summary>
    public int MessageLength => Code.MessageLength;

    /// <summary>n.</summary>
    public int TransmittedLength => Code.TransmittedLength;

    /// <summary>The bits of a whole codeword in <see cref="DecoderOutputs"/>.</summary>
    public int CodewordLength => Block?.Matrix.Columns ?? TransportBlock!.CodewordLength;

    /// <summary>The constellation that it is meant for.</summary>
    public Modulation Modulation { get; }

    /// <summary>The code, unless it is a transport block.</summary>
    public LdpcCode? Block => Code as LdpcCode;

    /// <summary>The code, if it is a transport block.</summary>
    public TransportBlockCode? TransportBlock => Code as TransportBlockCode;

    /// <summary>The command-line options that choose it again; null if no <see cref="CodeChoice"/> made it.</summary>
    public string? Options { get; }

    internal IChannelCode Code { get; }

    internal int RedundancyVersion =>
        TransportBlock?.Options.RedundancyVersion ?? (Block as NrCode)?.Options.RedundancyVersion ?? 0;

    /// <summary>Set only in the course convention.</summary>
    internal Fraction? NominalRate { get; init; }

    /// <summary>Encodes k packed bits into n.</summary>
    public void Encode(ReadOnlySpan<byte> message, Span<byte> transmitted) => Code.Encode(message, transmitted);

    /// <summary>
    /// Finds the factor that brings one block's LLRs of unknown scale near to their true one. It needs no model of the
    /// channel: it makes them claim a little more information than the message holds. Under HARQ, find it once.
    /// </summary>
    public float FindLlrScale(ReadOnlySpan<float> llrs)
    {
        Require.Length(llrs.Length, TransmittedLength, "The input", "LLRs");
        Llrs.RefuseNaN(llrs);
        return new ScaleFinder(Code).Find(llrs);
    }

    /// <summary>Refuses a decoder that would take too long, before any work.</summary>
    internal void CheckFits(DecoderOptions options) => OsdCore.CheckSize(Code.BlockGraph, options.Canonical());

    /// <summary>The same transmission in the form that HARQ needs.</summary>
    internal TransportBlockCode AsTransportBlock()
    {
        if (Block is NrCode block && NominalRate is null)
        {
            return block.AsTransportBlock().WithRedundancyVersion(RedundancyVersion);
        }

        return TransportBlock ?? throw SoftBuffer.NoCircularBuffer();
    }

    /// <summary>Creates a receiver; by default with layered int8 soft-min. Use one a thread.</summary>
    public Receiver CreateReceiver(DecoderOptions? options = null) => new(this, options ?? new DecoderOptions());
}
