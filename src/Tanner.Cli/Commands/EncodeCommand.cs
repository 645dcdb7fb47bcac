namespace Tanner.Cli;

internal sealed class EncodeCommand : TannerCommand
{
    private readonly CodeFlags codes = new();
    private readonly StreamFlags streams;

    public EncodeCommand()
        : base("encode", "Read whole blocks of message bits, and write the transmitted bits.")
    {
        streams = new StreamFlags(codes);
        Accept([.. codes.All, .. streams.All]);
    }

    public override string[] Examples =>
    [
        "echo 101100111000 | tanner encode --k 12 --n 36",
        "echo c0ffee | tanner encode --payload 24 --rate 1/4 --in-format hex",
    ];

    public override int Run(Given given, Terminal terminal)
    {
        IChannelCode code = codes.ChooseOne(given).Code;
        float[] bits = new float[code.MessageLength];
        byte[] message = new byte[PackedBits.ByteCount(code.MessageLength)];
        byte[] transmitted = new byte[PackedBits.ByteCount(code.TransmittedLength)];
        streams.Run(given, terminal, code.MessageLength, inputIsBits: true, code.TransmittedLength, (reader, writer) =>
        {
            while (reader.TryReadBlock(bits))
            {
                for (int i = 0; i < bits.Length; i++)
                {
                    PackedBits.Set(message, i, bits[i] != 0);
                }

                code.Encode(message, transmitted);
                writer.Write(transmitted);
            }
        });
        return ExitCode.Done;
    }
}
