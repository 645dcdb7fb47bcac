namespace Tanner;

/// <summary>A soft core whose failed frames can be given to ordered-statistics decoding.</summary>
internal sealed class OsdCore : DecoderCore
{
    /// <summary>Vector operations for one block, which is about a tenth of a second.</summary>
    private const double MostWork = 3e8;

    /// <summary>Later iterations of a frame that fails swing about, and order its bits worse.</summary>
    private const int SummedIterations = 3;

    /// <summary>The size of the final LLR of a bit on which the iterations were overruled.</summary>
    private const float Faint = 1f / 16;

    private readonly DecodingGraph graph;
    private readonly DecoderCore inner;
    private readonly DecoderCore replay;
    private readonly FlipSearch search;
    private readonly Shortlist shortlist = new();
    private readonly int order;
    private readonly int iterations;
    private readonly float[] received;
    private readonly float[] scratch;
    private readonly float[] channel;
    private readonly float[] sums;
    private readonly float[] beliefs;
    private readonly bool[] word;
    private int searchedLane = -1;

    /// <param name="graph">The code.</param>
    /// <param name="options">The decoder.</param>
    /// <param name="inner">Decodes every frame.</param>
    /// <param name="replay">
    /// The same decoder in one lane. Adding up beliefs only for the frames that fail is cheaper.
    /// </param>
    public OsdCore(DecodingGraph graph, DecoderOptions options, DecoderCore inner, DecoderCore replay)
    {
        this.graph = graph;
        this.inner = inner;
        this.replay = replay;
        order = options.OsdOrder!.Value;
        iterations = Math.Min(options.MaxIterations, SummedIterations);
        search = new FlipSearch(graph);
        received = new float[inner.Lanes * graph.TransmittedLength];
        scratch = new float[2 * graph.TransmittedLength];
        channel = new float[graph.Matrix.Columns];
        sums = new float[channel.Length];
        beliefs = new float[channel.Length];
        word = new bool[channel.Length];
    }

    public override int Lanes => inner.Lanes;

    /// <summary>Refuses a size and an order that would take too long.</summary>
    public static void CheckSize(DecodingGraph graph, DecoderOptions options)
    {
        if (options.OsdOrder is not int order || FlipSearch.Work(graph, order) <= MostWork)
        {
            return;
        }

        int fitting = Enumerable.Range(0, order).LastOrDefault(lower => FlipSearch.Work(graph, lower) <= MostWork, -1);
        string remedy =
            fitting < 0 ? "No order fits: it is for short blocks" : $"The highest that fits is --osd {fitting}";
        Require.Fail($"--osd {order} would take too long for a block of k = {graph.MessageLength}. {remedy}.");
    }

    public override void Load(int lane, ReadOnlySpan<float> llrs)
    {
        llrs.CopyTo(Received(lane));
        inner.Load(lane, llrs);
    }

    public override void Load(int lane, ReadOnlySpan<sbyte> llrs)
    {
        Llrs.Widen(llrs, Received(lane));
        inner.Load(lane, llrs);
    }

    public override void Iterate()
    {
        searchedLane = -1;
        inner.Iterate();
    }

    public override void RebuildUnlessSolved(int lane) => inner.RebuildUnlessSolved(lane);

    public override void KeepCodewords(Span<bool> lanes) => inner.KeepCodewords(lanes);

    public override void KeepDecided(Span<bool> lanes) => inner.KeepDecided(lanes);

    public override IterationTrace TraceIteration() => inner.TraceIteration();

    /// <summary>Looks for the likeliest codewords of a lane's frame, and says how many a CRC may choose from.</summary>
    public int Search(int lane, int wanted)
    {
        ReadOnlySpan<float> llrs = Received(lane);
        Array.Clear(channel);
        graph.Accumulate(graph.Mapping is null ? llrs : graph.Mapping.Undo(llrs, 0, scratch), channel);
        channel.CopyTo(sums, 0);
        replay.Load(0, llrs);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            replay.Iterate();
            replay.ReadBeliefs(0, beliefs);
            Llrs.Accumulate(beliefs, sums);
        }

        search.Prepare(channel, sums);
        shortlist.Begin(wanted);
        search.Run(order, shortlist, LikelyLeastCost(search.RowCosts));
        searchedLane = lane;

        // With nothing received, the zero word would come first, and pass any CRC.
        return HasEnoughLlrs() ? shortlist.Count : 0;
    }

    /// <summary>Until the next iteration, the lane that was searched reads as this candidate. The best is 0.</summary>
    public void Choose(int candidate) => search.Write(shortlist[candidate], channel, sums, word);

    public override void ReadMessage(int lane, Span<byte> message)
    {
        if (lane != searchedLane)
        {
            inner.ReadMessage(lane, message);
            return;
        }

        message.Clear();
        int next = 0;
        foreach (BitRun run in graph.Message)
        {
            foreach (bool bit in word.AsSpan(run.Start, run.Length))
            {
                PackedBits.Set(message, next++, bit);
            }
        }
    }

    public override void ReadBeliefs(int lane, Span<float> llrs)
    {
        inner.ReadBeliefs(lane, llrs);
        for (int bit = 0; lane == searchedLane && bit < word.Length; bit++)
        {
            llrs[bit] = word[bit] ? Math.Min(llrs[bit], -Faint) : Math.Max(llrs[bit], Faint);
        }
    }

    /// <summary>
    /// The channel gets some of the fixed bits wrong, so even the right codeword pays for them: seldom less than their
    /// mean cost less three standard deviations. On a very short code that is 0, and the search is exhaustive.
    /// </summary>
    private static float LikelyLeastCost(ReadOnlySpan<float> costs)
    {
        float mean = 0;
        float variance = 0;
        foreach (float cost in costs)
        {
            // e^cost by squaring, which every machine rounds alike.
            float odds = 1 + (cost / 64);
            for (int i = 0; i < 6; i++)
            {
                odds *= odds;
            }

            float chance = 1 / (1 + odds);
            mean += cost * chance;
            variance += cost * cost * chance * (1 - chance);
        }

        return Math.Max(0, mean - (3 * MathF.Sqrt(variance)));
    }

    private bool HasEnoughLlrs() => channel.Length - channel.Count(0f) >= graph.MessageLength;

    private Span<float> Received(int lane) => received.AsSpan(lane * graph.TransmittedLength, graph.TransmittedLength);
}
