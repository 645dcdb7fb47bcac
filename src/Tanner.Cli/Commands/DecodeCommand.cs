namespace Tanner.Cli;

/// <summary>Which bit a positive LLR stands for.</summary>
internal enum LlrSign
{
    PositiveZero,
    PositiveOne,
}

internal sealed class DecodeCommand : TannerCommand
{
    private const string InputGroup = "Input and output";

    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly StreamFlags streams;
    private readonly Switch hard = new(InputGroup, "--hard", "The input is bits, not LLRs. The hex and packed formats always are.");
    private readonly Flag llrSign = new(InputGroup, "--llr-sign", "NAME", "positive-zero (default): LLR = ln(P(0)/P(1)). positive-one: the opposite, as in Sionna. Or just 0 or 1.");
    private readonly Flag llrScale = new(InputGroup, "--llr-scale", "FACTOR", "Multiply the LLRs by this first, such as 0.25 if they are 4 times too large. Default: 1.");

    public DecodeCommand()
        : base("decode", "Read whole blocks of LLRs, and write the messages. The exit code is 1 if any block fails.")
    {
        streams = new StreamFlags(codes);
        Accept([.. codes.All, .. decoders.All, .. streams.All, hard, llrSign, llrScale]);
    }

    public override string[] Examples =>
    [
        "tanner decode --k 12 --n 36 --hard --in sent.txt",
        "tanner decode --k 520 --n 1040 --in llrs.npy --out message.hex",
    ];

    public override int Run(Given given, Terminal terminal)
    {
        IChannelCode code = codes.ChooseOne(given).Code;
        Receiver receiver = Receiver.For(code, decoders.ChooseOne(given));
        bool isBits = given.Has(hard) || streams.InputFormat(given) is BlockFormat.Hex or BlockFormat.Packed;
        if (isBits)
        {
            given.Refuse("to bits", llrSign, llrScale);
        }

        // Bits carry no reliability, so they get that of a channel a little better than the rate needs.
        float bitLlr = Llrs.LeastMeanMagnitude((double)code.MessageLength / code.TransmittedLength) + 1;
        float factor = Scale(given) * (Sign(given) == LlrSign.PositiveOne ? -1 : 1);
        byte[] messages = new byte[receiver.Capacity * receiver.MessageBytes];
        string?[] failures = new string?[receiver.Capacity];
        long blocks = 0;
        long failed = 0;
        bool looksTooLarge = false;
        streams.Run(given, terminal, code.TransmittedLength, isBits, code.MessageLength, (reader, writer) =>
        {
            using ReadAhead input = new(block => reader.TryReadBlock(block), receiver.BlockLength, receiver.Capacity);
            while (input.Next() is { IsEmpty: false } llrs)
            {
                terminal.Warn(blocks == 0 && !isBits ? Suspicion([.. llrs[..receiver.BlockLength]]) : null);
                Llrs.MultiplyAdd(llrs, isBits ? -2 * bitLlr : factor, isBits ? bitLlr : 0);
                int count = llrs.Length / receiver.BlockLength;
                Span<byte> decoded = messages.AsSpan(0, count * receiver.MessageBytes);
                receiver.Decode(llrs, decoded, failures.AsSpan(0, count));
                writer.Write(decoded);
                for (int i = 0; i < count; i++)
                {
                    blocks++;
                    if (failures[i] is string failure)
                    {
                        failed++;
                        looksTooLarge |= IsMostlyClipped(llrs.Slice(i * receiver.BlockLength, receiver.BlockLength));
                        terminal.Error.WriteLine($"block {blocks}: {failure}");
                    }
                }
            }
        });

        if (failed > 0)
        {
            terminal.Error.WriteLine($"{failed} of {blocks} blocks failed; their output is the decoder's best guess.");
            terminal.Warn(looksTooLarge ? "A block failed although nearly all its LLRs are above 10. If they are larger than 2y/variance, bring them down with --llr-scale." : null);
            terminal.Warn(failed == blocks && !isBits ? "No block decoded. Check the code options and --llr-sign." : null);
        }

        return failed > 0 ? ExitCode.BlockFailed : ExitCode.Done;
    }

    private static bool IsMostlyClipped(ReadOnlySpan<float> llrs)
    {
        int clipped = 0;
        foreach (float llr in llrs)
        {
            clipped += Math.Abs(llr) * Int8Format.InputScale > Int8Format.Coarse.ChannelLimit ? 1 : 0;
        }

        return clipped > 0.9 * llrs.Length;
    }

    /// <summary>A 1 that was read from a signed byte has become one step of the int8 format.</summary>
    private static string? Suspicion(float[] llrs) =>
        Array.TrueForAll(llrs, llr => llr is 0 or 1) || Array.TrueForAll(llrs, llr => llr is 0 or 1f / Int8Format.InputScale) ? "The LLRs are all 0 or 1. If they are bits, add --hard."
        : llrs.Length >= 32 && Array.TrueForAll(llrs, llr => llr >= 0) ? "No LLR in the first block is negative, so it is the all-zero word. If the values are unsigned, centre them on 0."
        : null;

    private float Scale(Given given) => given.Number(llrScale) switch
    {
        null => 1,
        >= 1e-12 and <= 1e12 and double factor => (float)factor,
        _ => throw Given.Bad(llrScale, given.Text(llrScale)!, "from 1e-12 to 1e12. For the other sign, use --llr-sign"),
    };

    private LlrSign? Sign(Given given) => given.Text(llrSign) switch
    {
        "0" => LlrSign.PositiveZero,
        "1" => LlrSign.PositiveOne,
        _ => given.Choice<LlrSign>(llrSign),
    };
}
