namespace Tanner.Cli;

internal sealed class EncodeCommand : TannerCommand
{
    private readonly CodeFlags codes = new();
    private readonly StreamFlags streams = new(StreamFlags.BlockFormats, StreamFlags.BlockFormats);
    private readonly Switch pad = new(StreamFlags.Group, "--pad", "Fill a last block that is cut short with zeros.");

    public EncodeCommand()
        : base("encode", "Read whole blocks of message bits, and write the transmitted bits.") =>
        Accept([.. codes.All, .. streams.All, pad]);

    public override string[] Examples =>
        [
            "echo 101100111000 | tanner encode --k 12 --n 36",
            "echo c0ffee | tanner encode --payload 24 --rate 1/4 --in-format hex",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        ChosenCode code = given.Options.OneCode();
        BlockFormat inputFormat = streams.InputFormat<BlockFormat>(given);
        BlockFormat outputFormat = streams.OutputFormat<BlockFormat>(given);
        streams.Run(given, terminal, codes.FilePath(given), Convert);
        return ExitCode.Done;

        void Convert(Stream input, Stream output)
        {
            using BlockReader<float> reader = streams
                .Source(given, input, code.MessageLength)
                .OpenValues(inputFormat, bits: true);
            reader.Pads = given.Has(pad);
            reader.ShortBlockAdvice = " To fill it with zeros, add --pad.";
            using BitWriter writer = new(output, outputFormat, code.TransmittedLength);
            StreamFlags.Reading(reader, terminal, () => Encode(code, reader, writer));
        }
    }

    private static void Encode(ChosenCode code, BlockReader<float> reader, BitWriter writer)
    {
        float[] bits = new float[code.MessageLength];
        byte[] message = new byte[PackedBits.ByteCount(code.MessageLength)];
        byte[] transmitted = new byte[PackedBits.ByteCount(code.TransmittedLength)];
        while (reader.TryReadBlock(bits))
        {
            BitValues.Pack(bits, message);
            code.Encode(message, transmitted);
            writer.Write(transmitted);
        }

        writer.Complete();
    }
}
