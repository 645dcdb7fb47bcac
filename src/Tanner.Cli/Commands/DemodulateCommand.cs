using System.Numerics;

namespace Tanner.Cli;

internal sealed class DemodulateCommand : TannerCommand
{
    private readonly ModemFlags modems = new();
    private readonly Flag variance = new(
        ModemFlags.Group,
        "--noise-variance",
        "V",
        "The mean of |noise|^2 in a sample, as in MATLAB and Sionna: half of it in each of I and Q."
    );
    private readonly Flag gains = new(
        ModemFlags.Group,
        "--gains",
        "FILE",
        "The channel's complex gain for each sample, in the format of its name or else of the input. Default: 1."
    );
    private readonly Flag demapper = new(ModemFlags.Group, "--demapper", "NAME", "exact (default) or max-log.");
    private readonly StreamFlags streams = new(StreamFlags.SampleFormats, LlrWriter.Formats);
    private readonly LlrSignFlag sign = new();

    public DemodulateCommand()
        : base("demodulate", "Read complex samples, and write the LLRs of their bits.") =>
        Accept([.. modems.All, variance, gains, demapper, .. streams.All, sign.Flag]);

    public override string[] Examples =>
        [
            "echo 0.3-0.9j | tanner demodulate --modulation 16qam --noise-variance 0.1",
            "tanner demodulate --noise-variance 0.5 --in y.cf32 --out llrs.npy",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        Modem modem = given.Options.Modem();
        SymbolBlocks blocks = new(modems.BlockLength(given), modem.BitsPerSymbol);
        double noiseVariance = NoiseVariance(given, modem);
        float factor = given.Options.LlrSign();
        SampleFormat inputFormat = streams.InputFormat<SampleFormat>(given);
        BlockFormat outputFormat = streams.OutputFormat<BlockFormat>(given);
        LlrWriter.CheckFormat(outputFormat);
        string? gainsPath = given.Text(gains);
        using Stream? gainsFile = gainsPath is null ? null : StreamFlags.OpenFile(gainsPath);
        using BlockReader<Complex>? gainsReader = gainsFile is null ? null : In(gains, OpenGains);
        streams.Run(given, terminal, gainsPath, Convert);
        gainsReader?.Warnings.ToList().ForEach(terminal.Warn);
        return ExitCode.Done;

        BlockReader<Complex> OpenGains()
        {
            SampleFormat format = Names.OfExtension<SampleFormat>(gainsPath!) ?? inputFormat;
            BlockSource source = streams.Source(given, gainsFile, blocks.GivenSymbols) with { Variable = null };
            return source.OpenSamples(format, "h");
        }

        void Convert(Stream input, Stream output)
        {
            using BlockReader<Complex> reader = streams
                .Source(given, input, blocks.GivenSymbols)
                .OpenSamples(inputFormat, "y");
            using LlrWriter writer = new(output, outputFormat, blocks.Given);
            using ReadAhead<Complex> samples = new(reader, blocks.Symbols, blocks.Capacity);
            StreamFlags.Reading(reader, terminal, () => Demodulate(samples, writer));
        }

        void Demodulate(ReadAhead<Complex> input, LlrWriter writer)
        {
            float[] buffer = new float[blocks.Capacity * blocks.PaddedBits];
            while (input.Next() is { IsEmpty: false } samples)
            {
                Span<float> llrs = buffer.AsSpan(0, samples.Length * modem.BitsPerSymbol);
                modem.Demodulate(samples, noiseVariance, llrs, NextGains(gainsReader, samples.Length));
                Llrs.MultiplyAdd(llrs, factor, 0);
                writer.Write(WithoutPadding(llrs, blocks));
            }

            if (gainsReader is not null && In(gains, () => gainsReader.Read(new Complex[1])) > 0)
            {
                throw UnevenGains("more");
            }

            writer.Complete();
        }
    }

    private static Span<float> WithoutPadding(Span<float> llrs, SymbolBlocks blocks)
    {
        int count = llrs.Length / blocks.PaddedBits;
        for (int block = 1; block < count && blocks.PaddedBits > blocks.Bits; block++)
        {
            llrs.Slice(block * blocks.PaddedBits, blocks.Bits).CopyTo(llrs[(block * blocks.Bits)..]);
        }

        return llrs[..(count * blocks.Bits)];
    }

    private static InvalidDataException UnevenGains(string how) =>
        new($"--gains has {how} values than the input. Give one for each sample.");

    private Complex[] NextGains(BlockReader<Complex>? reader, int count)
    {
        if (reader is null)
        {
            return [];
        }

        Complex[] values = new Complex[count];
        int read = In(gains, () => reader.Read(values));
        return read == count ? values : throw UnevenGains("fewer");
    }

    private double NoiseVariance(Given given, Modem modem)
    {
        if (given.Number(variance) is not double value)
        {
            const string Remedy = "Add --noise-variance V, which at an Es/N0 of x dB is 10^(-x/10).";
            throw Require.Error($"LLRs depend on the noise. {Remedy}");
        }

        // A bad value is refused before any input is waited for.
        modem.Demodulate([], value, []);
        return value;
    }
}
