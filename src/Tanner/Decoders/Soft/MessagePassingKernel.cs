using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Picks the layered schedule at compile time.</summary>
internal readonly struct Layered;

/// <summary>Picks the flooding schedule at compile time.</summary>
internal readonly struct Flooding;

/// <summary>
/// The inner loop of every soft decoder. For each row and vector it makes two passes over the edges: the first takes the
/// check's old message out of each belief and lets the rule hear what is left, and the second adds the new message.
/// </summary>
internal sealed unsafe class MessagePassingKernel<TVector, TMath, TRule, TSchedule>(BeliefLayout layout, DecoderOptions options) : SoftKernel
    where TVector : unmanaged, ISimd<TVector>
    where TMath : struct, ILlrArithmetic<TVector>
    where TRule : struct, ICheckRule<TRule, TVector>
    where TSchedule : struct
{
    // An unstructured matrix reads its beliefs at random. Once they outgrow the cache, they are fetched some edges ahead.
    private const int CacheBytes = 1 << 20;
    private const int EdgesAhead = 48;

    private readonly TRule freshRule = TRule.Create(options);

    // For each edge of a row: its input, and the rule's two vectors.
    private readonly AlignedBuffer inputMemory = new(layout.Degrees.DefaultIfEmpty().Max() * sizeof(TVector));
    private readonly AlignedBuffer ruleMemory = new((layout.Degrees.DefaultIfEmpty().Max() + 1) * 2 * sizeof(TVector));

    private static bool IsLayered
    {
        [MethodImpl(Inline)]
        get => typeof(TSchedule) == typeof(Layered);
    }

    [MethodImpl(Kernel)]
    public override void Iterate(byte* beliefs, byte* messages, byte* keep)
    {
        fixed (int* firstRead = IsLayered ? layout.ChainReads : layout.HomeReads, firstSum = layout.ChainReads, firstWrite = layout.Writes)
        {
            TRule rule = freshRule;
            TVector kept = TVector.Load(keep);
            TVector* inputs = (TVector*)inputMemory.Start;
            TVector* memory = (TVector*)ruleMemory.Start;
            TVector* message = (TVector*)messages;
            int* reads = firstRead;
            int* sums = firstSum;
            int* writes = firstWrite;
            byte* end = beliefs + (layout.Vectors * sizeof(TVector));
            nint repeatAt = layout.Wraps ? layout.ColumnBytes : 0;
            int* prefetchEnd = layout.Vectors == 1 && layout.TotalBytes > CacheBytes ? reads + layout.HomeReads.Length - EdgesAhead : reads;
            foreach (nint degree in layout.Degrees)
            {
                for (int* ahead = reads; Sse.IsSupported && ahead < prefetchEnd && ahead < reads + degree; ahead++)
                {
                    Sse.Prefetch0(beliefs + ahead[EdgesAhead]);
                }

                for (byte* output = beliefs; output < end; output += sizeof(TVector))
                {
                    TVector first = inputs[0] = TMath.Subtract(TVector.Load(beliefs + reads[0]), message[0] & kept);
                    TVector second = TMath.Certain;
                    if (degree > 1)
                    {
                        second = inputs[1] = TMath.Subtract(TVector.Load(beliefs + reads[1]), message[1] & kept);
                    }

                    TVector parity = first ^ second;
                    rule.Begin(TMath.Magnitude(first), TMath.Magnitude(second), memory);
                    for (nint edge = 2; edge < degree; edge++)
                    {
                        TVector input = inputs[edge] = TMath.Subtract(TVector.Load(beliefs + reads[edge]), message[edge] & kept);
                        parity ^= input;
                        rule.Absorb(TMath.Magnitude(input), memory + (2 * edge));
                    }

                    rule.Conclude(degree);
                    for (nint edge = degree - 1; edge >= 0; edge--)
                    {
                        TVector input = inputs[edge];
                        TVector reply = TMath.WithSign(rule.Reply(TMath.Magnitude(input), memory + (2 * edge)), parity ^ input);
                        TVector total = TMath.Add(IsLayered ? input : TVector.Load(beliefs + sums[edge]), reply);
                        TVector.Store(output + writes[edge], total);
                        message[edge] = IsLayered ? TMath.Absorbed(reply, input, total) : reply;
                    }

                    message += degree;
                    reads += degree;
                    sums += IsLayered ? 0 : degree;
                }

                for (nint edge = 0; repeatAt != 0 && edge < degree; edge++)
                {
                    TVector.Store(beliefs + writes[edge] + repeatAt, TVector.Load(beliefs + writes[edge]));
                }

                writes += degree;
            }
        }

        GC.KeepAlive(this);
    }
}
