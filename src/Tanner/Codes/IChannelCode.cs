namespace Tanner;

/// <summary>What a single block and a transport block have in common.</summary>
internal interface IChannelCode
{
    string Name { get; }

    int MessageLength { get; }

    int TransmittedLength { get; }

    /// <summary>That of its longest code block.</summary>
    DecodingGraph BlockGraph { get; }

    /// <summary>The edges that one iteration on one frame visits.</summary>
    long Edges { get; }

    void Encode(ReadOnlySpan<byte> message, Span<byte> transmitted);

    /// <summary>Adds all that tells this code from another to a hash.</summary>
    void Identify(Fingerprint fingerprint);
}
