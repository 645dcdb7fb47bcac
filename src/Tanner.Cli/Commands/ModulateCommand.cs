using System.Numerics;

namespace Tanner.Cli;

internal sealed class ModulateCommand : TannerCommand
{
    private readonly ModemFlags modems = new();
    private readonly StreamFlags streams = new(StreamFlags.BlockFormats, StreamFlags.SampleFormats);

    public ModulateCommand()
        : base("modulate", "Read bits, and write complex symbols. Their mean energy is 1.") =>
        Accept([.. modems.All, .. streams.All]);

    public override string[] Examples =>
        [
            "echo 00011011 | tanner modulate --modulation 16qam",
            "tanner modulate --modulation qpsk --n 1040 --in sent.hex --out symbols.npy",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        Modem modem = given.Options.Modem();
        SymbolBlocks blocks = new(modems.BlockLength(given), modem.BitsPerSymbol);
        BlockFormat inputFormat = streams.InputFormat<BlockFormat>(given);
        SampleFormat outputFormat = streams.OutputFormat<SampleFormat>(given);
        if (inputFormat is BlockFormat.Hex or BlockFormat.Packed && blocks.Given is null)
        {
            Require.Fail(
                $"The {Names.Of(inputFormat)} format pads each block to whole bytes. Add --n, the bits of a block."
            );
        }

        streams.Run(given, terminal, null, Convert);
        return ExitCode.Done;

        void Convert(Stream input, Stream output)
        {
            using BlockReader<float> reader = streams
                .Source(given, input, blocks.Given)
                .OpenValues(inputFormat, bits: true);
            using SampleWriter writer = new(output, outputFormat, blocks.GivenSymbols);
            StreamFlags.Reading(reader, terminal, () => Modulate(modem, blocks, reader, writer));
        }
    }

    private static void Modulate(Modem modem, SymbolBlocks blocks, BlockReader<float> reader, SampleWriter writer)
    {
        using ReadAhead<float> input = new(reader, blocks.Bits, blocks.Capacity);
        float[] padded = new float[blocks.Capacity * blocks.PaddedBits];
        byte[] bits = new byte[PackedBits.ByteCount(padded.Length)];
        Complex[] symbols = new Complex[blocks.Capacity * blocks.Symbols];
        while (input.Next() is { IsEmpty: false } values)
        {
            int count = values.Length / blocks.Bits;
            for (int block = 0; block < count; block++)
            {
                values.Slice(block * blocks.Bits, blocks.Bits).CopyTo(padded.AsSpan(block * blocks.PaddedBits));
            }

            int bitCount = count * blocks.PaddedBits;
            Span<byte> packed = bits.AsSpan(0, PackedBits.ByteCount(bitCount));
            Span<Complex> mapped = symbols.AsSpan(0, count * blocks.Symbols);
            BitValues.Pack(padded.AsSpan(0, bitCount), packed);
            modem.Modulate(packed, mapped);
            writer.Write(mapped);
        }

        writer.Complete();
    }
}
