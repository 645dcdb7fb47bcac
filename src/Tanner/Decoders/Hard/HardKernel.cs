using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// The passes of a hard decoder over its <see cref="BitPlanes"/>. A set of frames is a bit for each, eight to a byte.
/// </summary>
internal abstract class HardKernel
{
    /// <summary>One round of filling in erased decisions. False if it changed nothing.</summary>
    public abstract bool ResolveErasures();

    public abstract void SendReceived();

    /// <summary>The first half of an iteration, which fills the rows' planes.</summary>
    public abstract void UpdateChecks();

    /// <summary>The second half.</summary>
    public abstract void UpdateBits(int iteration);

    public abstract ReadOnlySpan<byte> FramesFailingChecks();

    public abstract ReadOnlySpan<byte> FramesWithErasures(int[] columns);

    public static HardKernel Create(BitPlanes planes, DecoderAlgorithm algorithm, int vectorBytes)
    {
        Factory factory = new(planes, algorithm);
        Simd.Run(ref factory, vectorBytes);
        return factory.Kernel!;
    }

    private struct Factory(BitPlanes planes, DecoderAlgorithm algorithm) : IVectorJob
    {
        public HardKernel? Kernel { get; private set; }

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> => Kernel = new HardKernel<TVector>(planes, algorithm);
    }
}

internal sealed unsafe class HardKernel<TVector>(BitPlanes planes, DecoderAlgorithm algorithm) : HardKernel
    where TVector : unmanaged, ISimd<TVector>
{
    private readonly ColumnSweep<TVector> columns = new(planes);

    // A vector for each count that a bit can have, and one more.
    private readonly AlignedBuffer scratch = new((planes.Index.MaxDegree + 1) * sizeof(TVector));

    private TVector* Scratch => (TVector*)scratch.Start;

    public override bool ResolveErasures()
    {
        CombineRows(planes.DecisionReads, withErasures: true);
        *Scratch = default;
        columns.Run(new ResolveErasures<TVector>(Scratch), decisionPlanes: 2, edgePlanes: 0);
        return scratch.Bytes[..sizeof(TVector)].ContainsAnyExcept((byte)0);
    }

    public override void SendReceived() =>
        columns.Run(new SendReceived<TVector>(planes.EdgePlanes), decisionPlanes: 0, planes.EdgePlanes);

    public override void UpdateChecks() =>
        CombineRows(
            planes.EdgePlanes == 0 ? planes.DecisionReads : planes.MessageReads,
            withErasures: planes.EdgePlanes == 2
        );

    public override void UpdateBits(int iteration)
    {
        switch (algorithm)
        {
            case DecoderAlgorithm.BitFlip:
                columns.Run(new FlipBits<TVector>(FlipStep.FlipMajority, null), decisionPlanes: 1, edgePlanes: 0);
                break;
            case DecoderAlgorithm.GreedyBitFlip:
                scratch.Bytes.Clear();
                columns.Run(new FlipBits<TVector>(FlipStep.RecordLevels, Scratch), decisionPlanes: 0, edgePlanes: 0);
                KeepHighestLevels();
                columns.Run(new FlipBits<TVector>(FlipStep.FlipAtLevels, Scratch), decisionPlanes: 1, edgePlanes: 0);
                break;
            case DecoderAlgorithm.GallagerE:
                int weight = TernaryVote<TVector>.ReceivedWeight(iteration);
                columns.Run(new TernaryVote<TVector>(weight), decisionPlanes: 1, edgePlanes: 2);
                break;
            default:
                columns.Run(new BinaryVote<TVector>(algorithm), decisionPlanes: 1, edgePlanes: 1);
                break;
        }
    }

    public override ReadOnlySpan<byte> FramesFailingChecks()
    {
        *Scratch = CombineRows(planes.DecisionReads, withErasures: false);
        return AnyPosition(Scratch);
    }

    [MethodImpl(Kernel)]
    public override ReadOnlySpan<byte> FramesWithErasures(int[] columns)
    {
        TVector erased = default;
        foreach (int column in columns)
        {
            byte* plane = planes.Start + planes.Column(column, BitPlanes.Decision + 1);
            for (int at = 0; at < planes.CoveredBytes; at += sizeof(TVector))
            {
                erased |= TVector.Load(plane + at);
            }
        }

        *Scratch = erased;
        return AnyPosition(Scratch);
    }

    /// <summary>Fills the rows' planes from some inputs, and returns the OR of all the parities.</summary>
    [MethodImpl(Kernel)]
    private TVector CombineRows(int[] reads, bool withErasures)
    {
        TVector failed = default;
        ReadOnlySpan<int> rowStarts = planes.Matrix.RowStarts;
        (nint covered, nint plane) = (planes.CoveredBytes, planes.PlaneBytes);
        for (int row = 0; row + 1 < rowStarts.Length; row++)
        {
            ReadOnlySpan<int> inputs = reads.AsSpan(rowStarts[row]..rowStarts[row + 1]);
            byte* output = planes.Start + planes.Row(row);
            for (nint at = 0; at < covered; at += sizeof(TVector))
            {
                byte* memory = planes.Start + at;
                TVector parity = default;
                foreach (int input in inputs)
                {
                    parity ^= TVector.Load(memory + input);
                }

                TVector.Store(output + at, parity);
                failed |= parity;
                if (withErasures)
                {
                    (TVector some, TVector many) = (default(TVector), default(TVector));
                    foreach (int input in inputs)
                    {
                        TVector erased = TVector.Load(memory + input + plane);
                        many |= some & erased;
                        some |= erased;
                    }

                    TVector.Store(output + at + (BitPlanes.SomeErased * plane), some);
                    TVector.Store(output + at + (BitPlanes.ManyErased * plane), many);
                }
            }

            ColumnSweep<TVector>.Repeat(planes, output, withErasures ? 3 : 1);
        }

        return failed;
    }

    /// <summary>
    /// Leaves each frame marked, at every position, only in the highest level that any of its bits reached.
    /// </summary>
    private void KeepHighestLevels()
    {
        TVector higher = default;
        for (int level = planes.Index.MaxDegree - 1; level >= 0; level--)
        {
            AnyPosition(Scratch + level);
            (Scratch[level], higher) = (Scratch[level] ^ higher, Scratch[level]);
        }
    }

    /// <summary>Gives every position of a vector the OR of all of them.</summary>
    [MethodImpl(Kernel)]
    private ReadOnlySpan<byte> AnyPosition(TVector* vector)
    {
        Span<ulong> words = new(vector, sizeof(TVector) / sizeof(ulong));
        int period = Math.Max(1, planes.PositionBytes / sizeof(ulong));
        for (int i = period; i < words.Length; i++)
        {
            words[i & (period - 1)] |= words[i];
        }

        for (int bits = 32; bits >= 8 * planes.PositionBytes; bits /= 2)
        {
            words[0] |= ulong.RotateLeft(words[0], bits);
        }

        for (int i = period; i < words.Length; i++)
        {
            words[i] = words[i - period];
        }

        return new ReadOnlySpan<byte>(vector, planes.PositionBytes);
    }
}
