namespace Tanner.Cli;

internal sealed class DecodeCommand : TannerCommand
{
    private const string Group = StreamFlags.Group;

    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly StreamFlags streams = new(StreamFlags.BlockFormats, StreamFlags.BlockFormats);
    private readonly LlrSignFlag sign = new();
    private readonly Switch hard = new(
        Group,
        "--hard",
        "The input is bits, not LLRs. The hex and packed formats always are."
    );
    private readonly Flag llrScale = new(
        Group,
        "--llr-scale",
        "FACTOR|auto",
        "Multiply the LLRs by this first; or find it for each block. By default it is found only for a block that fails."
    );
    private readonly Flag llrOffset = new(
        Group,
        "--llr-offset",
        "VALUE",
        "The input value that stands for an LLR of 0. Default: 0, but 128 for u8 and 32768 for u16."
    );
    private readonly Switch soft = new(
        Group,
        "--soft",
        "Write the final LLRs, on their true scale, in place of the bits."
    );
    private readonly Switch whole = new(
        Group,
        "--whole-codeword",
        "Write a value for each column of the matrix, sent or not, in place of the message's."
    );
    private readonly Flag status = new(
        Group,
        "--status",
        "FILE",
        "Write a CSV row for each block: converged, iterations and CRC."
    );

    public DecodeCommand()
        : base("decode", "Read whole blocks of LLRs, and write the messages. The exit code is 1 if any block fails.") =>
        Accept([
            .. codes.All,
            .. decoders.All,
            .. streams.All,
            hard,
            sign.Flag,
            llrScale,
            llrOffset,
            soft,
            whole,
            status,
        ]);

    public override string[] Examples =>
        [
            "tanner decode --k 12 --n 36 --hard --in sent.txt",
            "tanner decode --k 520 --n 1040 --in llrs.npy --out message.hex",
            "tanner decode --k 520 --n 1040 --in llrs.npy --soft --status blocks.csv",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        ChosenCode code = given.Options.OneCode();
        Receiver receiver = given.Options.Receiver(code, ReadsBits(given));
        (float Factor, float Shift) map = given.Options.LlrMap(receiver, ReadsBits(given));
        RefuseUnfitting(given);
        string? statusPath = StreamFlags.PathOf(given, status);
        AtomicFile.CheckOutput(statusPath, streams.InputPath(given), streams.OutputPath(given), codes.FilePath(given));
        bool hasFailures = false;
        if (given.Has(status))
        {
            StreamFlags.WriteTo(statusPath, terminal, DecodeWithStatus);
        }
        else
        {
            DecodeAll(null);
        }

        return hasFailures ? ExitCode.BlockFailed : ExitCode.Done;

        void DecodeWithStatus(Stream stream)
        {
            using StreamWriter statusFile = new(stream, leaveOpen: true);
            DecodeAll(statusFile);
        }

        void DecodeAll(TextWriter? statusFile)
        {
            DecodeLog log = new(code, terminal, statusFile);
            streams.Run(given, terminal, codes.FilePath(given), Convert);
            log.Summarize(ReadsBits(given));
            hasFailures = log.HasFailures;

            void Convert(Stream input, Stream output)
            {
                BlockFormat format = streams.InputFormat<BlockFormat>(given);
                BlockSource source = streams.Source(given, input, code.TransmittedLength) with
                {
                    Offset = (float?)given.Number(llrOffset),
                };
                using BlockReader<float> reader = source.OpenValues(format, ReadsBits(given));
                using DecodedOutput decoded = CreateOutput(given, code, receiver, output);
                using ReadAhead<float> blocks = new(reader, code.TransmittedLength, receiver.BestBatchSize);
                StreamFlags.Reading(reader, terminal, () => Decode(blocks, decoded, log));
            }
        }

        void Decode(ReadAhead<float> input, DecodedOutput output, DecodeLog log)
        {
            bool isBits = ReadsBits(given);
            DecodeResult[] results = new DecodeResult[receiver.BestBatchSize];
            while (input.Next() is { IsEmpty: false } llrs)
            {
                if (!isBits)
                {
                    log.NoteInput(llrs);
                }

                Llrs.MultiplyAdd(llrs, map.Factor, map.Shift);
                int count = llrs.Length / code.TransmittedLength;
                receiver.Decode(llrs, output.Messages(count), results.AsSpan(0, count), output.Outputs(count));
                output.Write(count);
                log.Add(results.AsSpan(0, count), receiver);
            }

            output.Complete();
        }
    }

    private DecodedOutput CreateOutput(Given given, ChosenCode code, Receiver receiver, Stream output)
    {
        BlockFormat format = streams.OutputFormat<BlockFormat>(given);
        return new(code, receiver.BestBatchSize, given.Has(soft), given.Has(whole), output, format)
        {
            LlrFactor = given.Options.LlrSign(),
        };
    }

    private void RefuseUnfitting(Given given)
    {
        given.Refuse("to bits", ReadsBits(given) ? [llrOffset] : []);
        if (given.Has(soft))
        {
            LlrWriter.CheckFormat(streams.OutputFormat<BlockFormat>(given));
        }

        if (given.Text(status) == "-" && streams.OutputPath(given) is null)
        {
            Require.Fail($"The status and the blocks cannot share standard output. Give a file for one of them.");
        }
    }

    private bool ReadsBits(Given given) =>
        given.Has(hard) || streams.InputFormat<BlockFormat>(given) is BlockFormat.Hex or BlockFormat.Packed;
}
