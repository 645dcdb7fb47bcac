using MathNet.Numerics.Distributions;

namespace Tanner.Tests;

/// <summary>Messages and noise that owe nothing to the simulator's own generator.</summary>
internal static class Signals
{
    public static byte[] Bits(this Random random, int length) =>
        Pack([.. Enumerable.Range(0, length).Select(_ => random.Next(2) == 1)]);

    public static bool[] Unpack(byte[] bits, int length) =>
        [.. Enumerable.Range(0, length).Select(i => ((bits[i / 8] >> (7 - (i % 8))) & 1) == 1)];

    public static byte[] Pack(IReadOnlyList<bool> bits) =>
        [.. bits.Chunk(8).Select(eight => (byte)eight.Select((bit, i) => bit ? 0x80 >> i : 0).Sum())];

    public static string Text(byte[] bits, int length) =>
        string.Concat(Unpack(bits, length).Select(bit => bit ? '1' : '0'));

    public static byte[] Encoded(this IChannelCode code, byte[] message)
    {
        byte[] transmitted = new byte[(code.TransmittedLength + 7) / 8];
        code.Encode(message, transmitted);
        return transmitted;
    }

    public static byte[] Codeword(this LdpcCode code, byte[] message)
    {
        byte[] codeword = new byte[(code.Matrix.Columns + 7) / 8];
        code.EncodeCodeword(message, codeword);
        return codeword;
    }

    public static float[] Clean(byte[] bits, int length, float magnitude = 8) =>
        Array.ConvertAll(Unpack(bits, length), bit => bit ? -magnitude : magnitude);

    public static float[] Noisy(this Random random, byte[] bits, int length, double sigma) =>
        Array.ConvertAll(Clean(bits, length, 1), sent =>
            (float)(2 * (sent + Normal.Sample(random, 0, sigma)) / (sigma * sigma))
        );

    public static (byte[] Message, DecodeResult Result) Decoded(
        this LdpcCode code,
        float[] llrs,
        DecoderOptions? options = null
    )
    {
        byte[] message = new byte[(code.MessageLength + 7) / 8];
        return (message, code.CreateDecoder(options).Decode(llrs, message));
    }

    /// <summary>The columns of each check, expanded from the definition of a shift.</summary>
    public static int[][] Checks(this ParityCheckMatrix matrix)
    {
        int z = matrix.LiftingSize;
        return
        [
            .. Enumerable
                .Range(0, matrix.Rows)
                .Select(row =>
                    Array.ConvertAll(matrix.BlockRow(row / z).ToArray(), block =>
                        (block.BlockColumn * z) + (((row % z) + block.Shift) % z)
                    )
                ),
        ];
    }
}
