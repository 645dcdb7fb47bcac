namespace Tanner.Tests;

/// <summary>The codes, shapes and noisy input on which kernels are compared with the naive models.</summary>
internal static class KernelCases
{
    // Z = 2, 15, 52, 64 and 72: shorter than any vector, odd, not a multiple of a width, a multiple of all, and with
    // fillers.
    public static readonly NrCode[] Codes =
    [
        NrCode.Create(12, 150),
        NrCode.FromName("NR_1_7_15", 420),
        NrCode.FromName("NR_2_6_52", 1040),
        NrCode.FromName("NR_2_0_64", 900),
        NrCode.Create(520, 800),
    ];

    private static IEnumerable<BatchShape> SingleVectorShapes(int elementBytes) =>
        from width in Enumerable.Range(0, 3).Select(i => 16 << i)
        where width <= Simd.WidestBytes
        from lanes in Enumerable.Range(0, 7).Select(i => 1 << i)
        where lanes * elementBytes <= width
        select new BatchShape(width, lanes);

    /// <summary>Soft kernels also run on pairs of the widest vectors.</summary>
    public static IEnumerable<BatchShape> Shapes(int elementBytes) =>
        [
            .. SingleVectorShapes(elementBytes),
            .. SingleVectorShapes(elementBytes)
                .Where(shape => shape.VectorBytes == Simd.WidestBytes)
                .Select(shape => shape with { VectorBytes = 2 * shape.VectorBytes }),
        ];

    public static IEnumerable<BatchShape> BitSlicedShapes =>
        SingleVectorShapes(1)
            .Where(shape => shape.Lanes <= 2 || shape.Lanes == shape.VectorBytes)
            .Select(shape => shape with { Lanes = 8 * shape.Lanes });

    /// <summary>Blocks from hopeless to easy, so that lanes finish at different times and are refilled.</summary>
    public static sbyte[] NoisyBlocks(LdpcCode code, int blocks, double stepDb = 1.5)
    {
        Random random = new(code.TransmittedLength);
        return
        [
            .. Enumerable
                .Range(0, blocks)
                .SelectMany(block =>
                    random.Noisy(
                        code.Encoded(random.Bits(code.MessageLength)),
                        code.TransmittedLength,
                        Math.Sqrt(1 / (2 * code.Rate * Math.Pow(10, block % 7 * stepDb / 10)))
                    )
                )
                .Select(llr => (sbyte)Math.Clamp(Math.Round(4 * llr), -128, 127)),
        ];
    }

    public static List<(string Message, DecodeResult Result)> DecodeAll(
        LdpcCode code,
        DecoderOptions options,
        BatchShape shape,
        sbyte[] llrs
    )
    {
        int bytes = PackedBits.ByteCount(code.MessageLength);
        DecodeResult[] results = new DecodeResult[llrs.Length / code.TransmittedLength];
        byte[] messages = new byte[results.Length * bytes];
        new LdpcDecoder(code.Graph, options, 1, shape).DecodeBatch(llrs, messages, results);
        return [.. messages.Chunk(bytes).Select(Convert.ToHexString).Zip(results)];
    }

    public static List<(string Message, DecodeResult Result)> DecodeNaively(
        LdpcCode code,
        DecoderOptions options,
        sbyte[] llrs
    )
    {
        Func<sbyte[], (byte[] Message, DecodeResult Result)> decode = options.IsHard
            ? new NaiveHardDecoder(code.Graph, options).Decode
            : new NaiveSoftDecoder(code.Graph, options).Decode;
        return
        [
            .. llrs.Chunk(code.TransmittedLength)
                .Select(decode)
                .Select(outcome => (Convert.ToHexString(outcome.Message), outcome.Result)),
        ];
    }
}
