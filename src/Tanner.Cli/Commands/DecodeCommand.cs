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
        ChosenCode code = codes.ChooseOne(given);
        DecoderOptions decoder = decoders.ChooseOne(given);
        RefuseUnfitting(given, decoder);
        Receiver receiver = code.CreateReceiver(decoder);
        receiver.Scaling = Scaling(given);
        string? statusPath = StreamFlags.PathOf(given, status);
        OutputFile.Check(statusPath, streams.InputPath(given), streams.OutputPath(given), codes.FilePath(given));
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
                StreamFlags.Reading(reader, terminal, () => Decode(given, code, receiver, blocks, decoded, log));
            }
        }
    }

    private void Decode(
        Given given,
        ChosenCode code,
        Receiver receiver,
        ReadAhead<float> input,
        DecodedOutput output,
        DecodeLog log
    )
    {
        bool isBits = ReadsBits(given);
        float factor = isBits ? -2 * receiver.LlrOfBit : Scale(given) * sign.Factor(given);
        float shift = isBits ? receiver.LlrOfBit : 0;
        DecodeResult[] results = new DecodeResult[receiver.BestBatchSize];
        while (input.Next() is { IsEmpty: false } llrs)
        {
            if (!isBits)
            {
                log.NoteInput(llrs);
            }

            Llrs.MultiplyAdd(llrs, factor, shift);
            int count = llrs.Length / code.TransmittedLength;
            receiver.Decode(llrs, output.Messages(count), results.AsSpan(0, count), output.Outputs(count));
            output.Write(count);
            log.Add(results.AsSpan(0, count), receiver);
        }

        output.Complete();
    }

    private DecodedOutput CreateOutput(Given given, ChosenCode code, Receiver receiver, Stream output)
    {
        BlockFormat format = streams.OutputFormat<BlockFormat>(given);
        return new(code, receiver.BestBatchSize, given.Has(soft), given.Has(whole), output, format)
        {
            LlrFactor = sign.Factor(given),
        };
    }

    private void RefuseUnfitting(Given given, DecoderOptions decoder)
    {
        if (ReadsBits(given))
        {
            given.Refuse("to bits", given.Has(soft) ? [llrScale, llrOffset] : [sign.Flag, llrScale, llrOffset]);
        }

        if (decoder.IsHard)
        {
            given.Refuse("to a hard decoder, which has no LLRs", soft);
        }

        if (given.Has(soft))
        {
            LlrWriter.CheckFormat(streams.OutputFormat<BlockFormat>(given));
        }

        if (given.Text(status) == "-" && streams.OutputPath(given) is null)
        {
            Require.Fail($"The status and the blocks cannot share standard output. Give a file for one of them.");
        }

        Scale(given);
    }

    private bool ReadsBits(Given given) =>
        given.Has(hard) || streams.InputFormat<BlockFormat>(given) is BlockFormat.Hex or BlockFormat.Packed;

    private LlrScaling Scaling(Given given) =>
        given.Text(llrScale)?.ToUpperInvariant() switch
        {
            null when !ReadsBits(given) => LlrScaling.OnFailure,
            "AUTO" => LlrScaling.Always,
            _ => LlrScaling.Never,
        };

    private float Scale(Given given)
    {
        double factor = Scaling(given) == LlrScaling.Always ? 1 : given.Number(llrScale) ?? 1;
        if (factor is not (>= 1e-12 and <= 1e12))
        {
            throw given.Bad(llrScale, "auto, or from 1e-12 to 1e12. For the other sign, use --llr-sign");
        }

        return (float)factor;
    }
}
