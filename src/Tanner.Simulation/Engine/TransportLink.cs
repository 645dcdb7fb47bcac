namespace Tanner.Simulation;

/// <summary>
/// A link whose frames are transport blocks, each sent again until its CRC passes or the transmissions run out.
/// </summary>
internal sealed class TransportLink(TransportBlockCode code, CurveSettings curve) : Link(curve)
{
    private readonly TransportBlockCode[] transmissions =
        curve.Harq.Length == 0 ? [code] : [.. curve.HarqRedundancyVersions.Select(code.WithRedundancyVersion)];
    private readonly TransportBlockDecoder decoder = new(curve.Decoder);
    private readonly SoftBuffer? softBuffer = curve.Harq.Length > 1 ? new() : null;
    private readonly byte[] payload = new byte[PackedBits.ByteCount(code.PayloadLength)];
    private readonly byte[] decoded = new byte[PackedBits.ByteCount(code.PayloadLength)];
    private readonly byte[] transmitted = ChannelModel.BitBuffer(code.TransmittedLength);

    public override int Lanes => 1;

    protected override void Run(ChunkResult result, ulong key, Func<bool> isStale)
    {
        for (int frame = 0; frame < result.Chunk.Count && !isStale(); frame++)
        {
            FrameRandom random = new(key, result.Chunk.Frame(frame));
            DrawMessage(random, payload);
            softBuffer?.Reset();
            DecodeResult last = default;
            (int sent, int iterations) = (0, 0);
            for (; sent < transmissions.Length && !last.Converged; sent++)
            {
                transmissions[sent]
                    .Encode(payload, transmitted.AsSpan(0, PackedBits.ByteCount(Curve.TransmittedLength)));
                ReadOnlySpan<float> llrs = Transmit(transmitted, random, sent, result.Counts);
                last = decoder.Decode(transmissions[sent], llrs, decoded, softBuffer);
                foreach (DecodeResult block in decoder.CodeBlockResults)
                {
                    iterations += block.Iterations;
                }
            }

            // A payload whose CRC fails is thrown away, even if all the errors lie in the CRC itself.
            int bitErrors = PackedBits.Distance(payload, decoded);
            bool isLost = bitErrors > 0 || (code.CrcLength > 0 && !last.Converged);
            result.Record(frame, new FrameOutcome(isLost, bitErrors, last, iterations, sent));
        }
    }
}
