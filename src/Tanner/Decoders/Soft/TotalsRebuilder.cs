using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Frees frames that are stuck because their totals are full. Forgetting what overflows keeps a full total full, for a
/// wrong bit too, and that would raise the floor. So now and then an unsolved frame adds its totals up afresh, from the
/// channel's LLRs and its messages capped at half their limit. A frame that is merely slow loses next to nothing.
/// </summary>
internal sealed unsafe class TotalsRebuilder
{
    private const int Period = 20;

    /// <summary>A frame passes through a worse state on its way out, and must not end there.</summary>
    private const int IterationsToRecover = 10;

    private readonly BeliefLayout layout;
    private readonly sbyte cap;
    private readonly sbyte[][] codewords;

    // All ones in the lanes that are waiting to be rebuilt.
    private readonly AlignedBuffer chosen;
    private bool hasChosen;

    private TotalsRebuilder(BeliefLayout layout, Int8Format format, int codewordLength)
    {
        this.layout = layout;
        cap = (sbyte)(format.MessageLimit / 2);
        codewords = [.. Enumerable.Range(0, layout.PositionBytes).Select(_ => new sbyte[codewordLength])];
        chosen = new AlignedBuffer(layout.VectorBytes);
    }

    /// <summary>Null for a decoder that never rebuilds.</summary>
    public static TotalsRebuilder? For(BeliefLayout layout, DecoderOptions options, int codewordLength) =>
        IsUsedBy(options) ? new TotalsRebuilder(layout, Int8Format.Of(options), codewordLength) : null;

    public static bool IsUsedBy(DecoderOptions options) => IsDue(options, Period);

    public static bool IsDue(DecoderOptions options, int iterationsDone) =>
        iterationsDone % Period == 0
        && iterationsDone + IterationsToRecover <= options.MaxIterations
        && options is { IsLayered: true, UsesFineFormat: true };

    public void Remember(int lane, ReadOnlySpan<sbyte> codeword) => codeword.CopyTo(codewords[lane]);

    /// <summary>
    /// Marks a lane for <see cref="AddMessages"/>, and gives the LLRs that must be loaded into it first.
    /// </summary>
    public ReadOnlySpan<sbyte> Choose(int lane)
    {
        for (int element = lane; element < layout.VectorBytes; element += layout.PositionBytes)
        {
            chosen.Bytes[element] = byte.MaxValue;
        }

        hasChosen = true;
        return codewords[lane];
    }

    public void AddMessages(byte* beliefs, byte* messages)
    {
        if (hasChosen)
        {
            Job job = new(this, beliefs, messages);
            Simd.RunAllowingPairs(ref job, layout.VectorBytes);
            chosen.Bytes.Clear();
            hasChosen = false;
        }
    }

    /// <summary>The other lanes only pass through the chain of buffers, and come home as they were.</summary>
    [MethodImpl(Kernel)]
    private void AddMessages<TVector>(Stage stage, byte* beliefs, TVector* message)
        where TVector : unmanaged, ISimd<TVector>
    {
        TVector isChosen = TVector.LoadRepeating(chosen.Start);
        TVector isOther = TVector.Equal<byte>(isChosen, default);
        TVector high = TVector.Broadcast(cap);
        TVector low = TVector.Broadcast((sbyte)-cap);
        fixed (
            int* reads = layout.ChainReads,
                writes = layout.Writes,
                firstRepeat = layout.Repeats
        )
        {
            int* repeats = firstRepeat + stage.FirstRepeat;
            nint next = stage.FirstEdge;
            foreach (Layer layer in stage.Layers)
            {
                for (nint end = next + (layer.Vectors * layer.Degree); next < end; next++, message++)
                {
                    TVector capped = TVector.Min<sbyte>(TVector.Max<sbyte>(*message, low), high) & isChosen;
                    TVector before = TVector.Load(beliefs + reads[next]);
                    TVector total = Int8Arithmetic<TVector>.Add(before, capped);
                    TVector.Store(beliefs + writes[next], total);
                    *message = (*message & isOther) | Int8Arithmetic<TVector>.WholeIfItFitted(capped, before, total);
                }

                repeats = layout.RepeatStarts<TVector>(beliefs, repeats, layer);
            }
        }
    }

    private readonly struct Job(TotalsRebuilder rebuilder, byte* beliefs, byte* messages) : IVectorJob
    {
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            foreach (Stage stage in rebuilder.layout.Stages)
            {
                stage.Cut?.Open(beliefs, isLayered: true);
                rebuilder.AddMessages(stage, beliefs, (TVector*)messages + stage.FirstEdge);
                stage.Cut?.Close(beliefs, isLayered: true);
                foreach (Merge merge in stage.Merges)
                {
                    merge.Apply<TVector, Int8Arithmetic<TVector>>(beliefs);
                }
            }
        }
    }
}
