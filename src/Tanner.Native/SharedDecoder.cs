using Tanner.Simulation;

namespace Tanner.Native;

/// <summary>
/// A decoder that any number of threads may call, and that can share one call between threads of its own.
/// </summary>
internal sealed class SharedDecoder
{
    /// <summary>A shorter message can converge by chance, whatever the sign.</summary>
    private const int ShortestToJudge = 100;

    private readonly ChosenCode code;
    private readonly DecoderOptions options;
    private readonly LlrScaling scaling;
    private readonly Decoding.Settings settings;
    private readonly int threads;
    private readonly int batch;
    private readonly bool isSoft;
    private readonly Stack<Decoding> idle = [];
    private bool looksForDoubts;
    private int signTestsLeft = 3;

    public SharedDecoder(ChosenCode code, TextOptions given)
    {
        this.code = code;
        bool readsBits = given.Values.Switch("--hard");
        bool isWhole = given.Values.Switch("--whole-codeword");
        Receiver receiver = given.Receiver(code, readsBits);
        (float factor, float shift) = given.LlrMap(receiver, readsBits);
        int outputLength = isWhole ? code.CodewordLength : code.MessageLength;
        settings = new(readsBits, (factor, shift), isWhole, outputLength, given.LlrSign());
        options = given.OneDecoder();
        scaling = receiver.Scaling;
        isSoft = given.Values.Switch("--soft");
        threads = given.Threads() ?? 1;
        batch = receiver.BestBatchSize;
        looksForDoubts = !readsBits;
        idle.Push(new Decoding(code, receiver, settings));
    }

    public int InputLength => code.TransmittedLength;

    public void Decode(DecodeRequest request, HarqBuffer? harq)
    {
        long blocks = request.Outcomes.Count;
        request.Bits.RequireBlocks(blocks, settings.OutputLength);
        if (blocks == 0)
        {
            return;
        }

        if (isSoft != request.FinalLlrs.Count > 0)
        {
            Require.Fail($"A buffer for the final LLRs is needed with --soft, and only then.");
        }

        if (harq is not null && scaling == LlrScaling.Always)
        {
            throw Require.Inapplicable("--llr-scale auto", "to HARQ, whose transmissions must share one scale");
        }

        using SingleUser.Turn turn = harq is null ? default : harq.User.Enter();
        if (harq is not null || looksForDoubts)
        {
            Examine(request, harq is not null);
        }

        Share(request with { SoftBuffers = harq?.For(blocks) });
        if (harq is null && looksForDoubts && code.MessageLength >= ShortestToJudge)
        {
            TestSign(request);
        }
    }

    /// <summary>Blocks also fail in strong noise, so it speaks only on evidence, and soon stops trying.</summary>
    private void TestSign(DecodeRequest request)
    {
        if (signTestsLeft <= 0 || request.Outcomes.Slice(0, 1, 1)[0].Converged != 0)
        {
            return;
        }

        signTestsLeft--;
        Decoding decoding = Borrow();
        if (decoding.ConvergesNegated(request))
        {
            Doubt("A block that failed does decode with the opposite sign. See --llr-sign: Sionna's is positive-one.");
        }

        Return(decoding);
    }

    /// <summary>One warning is enough for a loop of calls.</summary>
    private void Doubt(string? warning)
    {
        Call.Say(warning);
        looksForDoubts &= warning is null;
    }

    /// <summary>A HARQ buffer must not be left half updated, so its input is checked before any is used.</summary>
    private void Examine(DecodeRequest request, bool checksAll)
    {
        Decoding decoding = Borrow();
        Doubt(looksForDoubts ? Llrs.Doubt(decoding.Read(request, 0, 1)) : null);
        for (long block = 0; checksAll && block < request.Outcomes.Count; block++)
        {
            Span<float> values = decoding.Read(request, block, 1);
            Llrs.RefuseNaN(values);
            Bits.Check(settings.ReadsBits ? values : []);
        }

        Return(decoding);
    }

    private void Share(DecodeRequest request)
    {
        long blocks = request.Outcomes.Count;
        int size = (int)Math.Min(batch, (blocks + threads - 1) / threads);
        long batches = (blocks + size - 1) / size;
        long taken = 0;
        Team.Run((int)Math.Min(threads, batches), Work);

        void Work()
        {
            // One that throws is dropped, with whatever its lanes hold.
            Decoding decoding = Borrow();
            while (Interlocked.Add(ref taken, size) - size is long first && first < blocks)
            {
                decoding.Run(request, first, (int)Math.Min(size, blocks - first));
            }

            Return(decoding);
        }
    }

    private Decoding Borrow()
    {
        lock (idle)
        {
            if (idle.TryPop(out Decoding? decoding))
            {
                return decoding;
            }
        }

        Receiver receiver = code.CreateReceiver(options);
        receiver.Scaling = scaling;
        return new Decoding(code, receiver, settings);
    }

    private void Return(Decoding decoding)
    {
        lock (idle)
        {
            idle.Push(decoding);
        }
    }
}
