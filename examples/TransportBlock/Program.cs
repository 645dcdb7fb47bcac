// Sends one PDSCH transport block through noise that is too strong for it, and recovers it by HARQ.
using Tanner;

const double Sigma = 0.95;
Random random = new(1);
TransportBlockCode code = TransportBlockCode.Create(
    Mcs.FromTable(index: 9),
    new ResourceAllocation(ResourceBlocks: 100),
    new TransportBlockOptions { Scrambling = new Scrambling(Rnti: 17, Identity: 42) }
);
Console.WriteLine(
    $"A = {code.PayloadLength}, G = {code.TransmittedLength}: {code.CodeBlockCount} code blocks of graph {code.BaseGraph}, Z = {code.LiftingSize}"
);

byte[] payload = new byte[PackedBits.ByteCount(code.PayloadLength)];
byte[] decoded = new byte[payload.Length];
byte[] transmitted = new byte[PackedBits.ByteCount(code.TransmittedLength)];
float[] llrs = new float[code.TransmittedLength];
random.NextBytes(payload);

TransportBlockDecoder decoder = new();
SoftBuffer softBuffer = new();
foreach (int version in new[] { 0, 2, 3, 1 })
{
    TransportBlockCode transmission = code.WithRedundancyVersion(version);
    transmission.Encode(payload, transmitted);

    // Gray QPSK is two BPSK channels.
    for (int i = 0; i < llrs.Length; i++)
    {
        double noise =
            Sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        llrs[i] = (float)(2 * ((PackedBits.Get(transmitted, i) ? -1 : 1) + noise) / (Sigma * Sigma));
    }

    DecodeResult result = decoder.Decode(transmission, llrs, decoded, softBuffer);
    Console.WriteLine($"rv {version}: {(result.Converged ? "passed" : "failed")} after {result.Iterations} iterations");
    if (result.Converged)
    {
        break;
    }
}

return decoded.SequenceEqual(payload) ? 0 : 1;
