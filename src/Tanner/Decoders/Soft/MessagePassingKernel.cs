using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// The inner loop of every soft decoder. It makes two passes over the edges of a row. The first takes the check's old
/// message out of each belief and lets the rule hear what is left, and the second adds the new message.
/// </summary>
/// <remarks>
/// A stretch of a layer's vectors goes through the first pass before any goes through the second, so that the processor
/// has other work while a rule's chain of steps concludes.
/// </remarks>
internal sealed unsafe class MessagePassingKernel<TVector, TMath, TRule, TIsLayered> : SoftKernel
    where TVector : unmanaged, ISimd<TVector>
    where TMath : struct, ILlrArithmetic<TVector>
    where TRule : unmanaged, ICheckRule<TVector>
    where TIsLayered : struct, IChoice
{
    // What a stretch holds between its passes should stay in the first-level cache.
    private const int StretchBytes = 8 << 10;

    // An unstructured matrix reads its beliefs at random. Once they outgrow the cache, they are fetched ahead.
    private const int CacheBytes = 1 << 20;
    private const int EdgesAhead = 48;

    private readonly BeliefLayout layout;
    private readonly AlignedBuffer storedConstants = new(sizeof(RuleConstants<TVector>));
    private readonly AlignedBuffer storedRules;
    private readonly AlignedBuffer ruleMemory;
    private readonly int stretch;
    private readonly int prefetchedReads;

    public MessagePassingKernel(BeliefLayout layout, DecoderOptions options)
    {
        this.layout = layout;
        *(RuleConstants<TVector>*)storedConstants.Start = RuleConstants<TVector>.Of<TMath>(options);

        // A rule hears two inputs even in a row of one edge.
        int maxDegree = layout.Layers.Select(layer => layer.Degree).Append(2).Max();
        long rowBytes = (long)maxDegree * sizeof(TVector);
        long fitting = StretchBytes / (rowBytes * (1 + TRule.MemoryForEdge));
        stretch = (int)Math.Max(fitting, 1);
        storedRules = new AlignedBuffer(2 * stretch * sizeof(TRule));
        ruleMemory = new AlignedBuffer(2 * stretch * rowBytes * TRule.MemoryForEdge);
        bool prefetches = layout.Vectors == 1 && layout.TotalBytes > CacheBytes;
        prefetchedReads = prefetches ? layout.HomeReads.Length - EdgesAhead - maxDegree : 0;
    }

    public override void Iterate(byte* beliefs, byte* messages, byte* keep)
    {
        fixed (
            int* homeReads = layout.HomeReads,
                chainReads = layout.ChainReads
        )
        fixed (
            int* writes = layout.Writes,
                repeats = layout.Repeats
        )
        {
            int* reads = TIsLayered.IsYes ? chainReads : homeReads;
            foreach (Stage stage in layout.Stages)
            {
                int first = stage.FirstEdge;
                Addresses addresses = new(
                    reads + first,
                    chainReads + first,
                    writes + first,
                    repeats + stage.FirstRepeat
                );
                Run(stage, beliefs, (TVector*)messages + first, (TVector*)keep, addresses);
            }
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(Kernel)]
    private void Run(Stage stage, byte* beliefs, TVector* messages, TVector* keep, Addresses addresses)
    {
        stage.Cut?.Open(beliefs, TIsLayered.IsYes);
        if (keep is null)
        {
            Iterate<No>(stage, beliefs, messages, null, addresses);
        }
        else
        {
            Iterate<Yes>(stage, beliefs, messages, keep, addresses);
        }

        stage.Cut?.Close(beliefs, TIsLayered.IsYes);
        foreach (Merge merge in stage.Merges)
        {
            merge.Apply<TVector, TMath>(beliefs);
        }
    }

    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    private void Iterate<TMasks>(Stage stage, byte* beliefs, TVector* messages, TVector* keep, Addresses addresses)
        where TMasks : struct, IChoice
    {
        RuleConstants<TVector> constants = RuleConstants<TVector>.Load((RuleConstants<TVector>*)storedConstants.Start);
        TVector kept = TMasks.IsYes ? TVector.LoadRepeating(keep) : default;
        TRule* firstRule = (TRule*)storedRules.Start;
        int* reads = addresses.Reads;
        int* sums = addresses.Sums;
        int* writes = addresses.Writes;
        int* repeats = addresses.Repeats;
        int* prefetchEnd = reads + prefetchedReads - stage.FirstEdge;
        foreach (Layer layer in stage.Layers)
        {
            nint degree = layer.Degree;
            for (nint left = layer.Vectors; left > 0; )
            {
                // The last stretch may be nearly twice as long, so that none is short.
                nint count = left < 2 * stretch ? left : stretch;
                left -= count;
                TRule* endOfRules = firstRule + count;
                TVector* message = messages;
                TVector* memory = (TVector*)ruleMemory.Start;
                for (TRule* rule = firstRule; rule < endOfRules; rule++)
                {
                    if (Sse.IsSupported && reads < prefetchEnd)
                    {
                        Prefetch(beliefs, reads + EdgesAhead, degree);
                    }

                    Listen<TMasks>(rule, beliefs, reads, message, degree, kept, memory, constants);
                    reads += degree;
                    message += degree;
                    memory += degree * TRule.MemoryForEdge;
                }

                memory = (TVector*)ruleMemory.Start;
                TRule.BetweenPasses(firstRule, count, degree, memory);
                for (TRule* rule = firstRule; rule < endOfRules; rule++)
                {
                    messages += degree;
                    Answer(*rule, beliefs, sums, writes, messages, degree, memory, constants);
                    writes += degree;
                    sums += TIsLayered.IsYes ? 0 : degree;
                    memory += degree * TRule.MemoryForEdge;
                }
            }

            repeats = layout.RepeatStarts<TVector>(beliefs, repeats, layer);
        }
    }

    [MethodImpl(Inline)]
    private static void Prefetch(byte* beliefs, int* reads, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            Sse.Prefetch0(beliefs + reads[i]);
        }
    }

    /// <summary>The first pass over one vector of a row.</summary>
    [MethodImpl(Inline)]
    private static void Listen<TMasks>(
        TRule* stored,
        byte* beliefs,
        int* reads,
        TVector* message,
        nint degree,
        TVector kept,
        TVector* memory,
        in RuleConstants<TVector> constants
    )
        where TMasks : struct, IChoice
    {
        TRule rule = default;
        TVector first = TakeOut<TMasks>(beliefs, reads[0], message, kept);
        TVector second = TMath.Certain;
        if (degree > 1)
        {
            second = TakeOut<TMasks>(beliefs, reads[1], message + 1, kept);
        }

        TVector parity = first ^ second;
        rule.Begin(TMath.Magnitude(first), TMath.Magnitude(second), memory);
        message += 2;
        for (nint edge = 2; edge < degree; edge++, message++)
        {
            TVector input = TakeOut<TMasks>(beliefs, reads[edge], message, kept);
            parity ^= input;
            rule.Absorb(TMath.Magnitude(input), edge, memory, constants);
        }

        rule.Conclude(degree, parity, constants);
        *stored = rule;
    }

    /// <summary>The second pass, which runs backwards from the end of the vector's messages.</summary>
    [MethodImpl(Inline)]
    private static void Answer(
        TRule rule,
        byte* beliefs,
        int* sums,
        int* writes,
        TVector* message,
        nint edge,
        TVector* memory,
        in RuleConstants<TVector> constants
    )
    {
        do
        {
            edge--;
            message--;
            TVector input = TVector.Load(message);
            TVector reply = rule.Reply(input, edge, memory, constants);
            TVector total = TMath.Add(TIsLayered.IsYes ? input : TVector.Load(beliefs, sums[edge]), reply);
            TVector.Store(beliefs, writes[edge], total);
            TVector.Store(message, ToTakeOut(reply, input, total));
        } while (edge != 0);
    }

    /// <summary>An edge's input: the belief less the old message, whose place it takes until the second pass.</summary>
    [MethodImpl(Inline)]
    private static TVector TakeOut<TMasks>(byte* beliefs, nint read, TVector* message, TVector kept)
        where TMasks : struct, IChoice
    {
        TVector old = TMasks.IsYes ? TVector.Load(message) & kept : TVector.Load(message);
        TVector input = TMath.Subtract(TVector.Load(beliefs, read), old);
        TVector.Store(message, input);
        return input;
    }

    /// <summary>What the next iteration takes out of the total. Flooding adds its totals up afresh.</summary>
    [MethodImpl(Inline)]
    private static TVector ToTakeOut(TVector reply, TVector input, TVector total)
    {
        if (!TIsLayered.IsYes)
        {
            return reply;
        }

        return TRule.ForgetsOverflow
            ? TMath.WholeIfItFitted(reply, input, total)
            : TMath.PartThatFitted(reply, input, total);
    }

    /// <summary>The layout's tables, pinned.</summary>
    private readonly struct Addresses(int* reads, int* sums, int* writes, int* repeats)
    {
        public int* Reads { get; } = reads;

        public int* Sums { get; } = sums;

        public int* Writes { get; } = writes;

        public int* Repeats { get; } = repeats;
    }
}
