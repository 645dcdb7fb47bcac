using System.Numerics;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Puts new frames into their lanes of the beliefs, and leaves the other lanes alone.</summary>
/// <remarks>
/// A frame is first copied to a slot, rotated as the homes are. The waiting slots are then interleaved with one
/// another, and one pass over the homes shuffles each value to its lane. With a single lane, the homes are the slot.
/// </remarks>
internal sealed unsafe class LaneLoader<T>
    where T : unmanaged
{
    /// <summary>How far past its end a codeword may be read, and the beliefs may be written.</summary>
    public const int SpareBytes = Simd.MaxBytes;

    /// <summary>A lookup gives 0 for this index, and for any in the table added to it.</summary>
    private const byte NoSlot = 0x80;

    private readonly BeliefLayout layout;
    private readonly AlignedBuffer beliefs;
    private readonly int lanes;
    private readonly BitRun[] runs;
    private readonly int codewordLength;
    private readonly int vectorBytes;
    private readonly int capacity;
    private readonly int slotBytes;
    private readonly AlignedBuffer slots;
    private readonly AlignedBuffer interleaved;

    // For each byte of a vector of beliefs: the offset of its slot within a position of the interleaved slots.
    private readonly AlignedBuffer slotOffsets;

    // The same for the offset of its position, in a vector for each power of two of slots.
    private readonly AlignedBuffer positionOffsets;
    private int waiting;

    public LaneLoader(BeliefLayout layout, AlignedBuffer beliefs)
    {
        Require.InRange(beliefs.Bytes.Length, layout.TotalBytes + SpareBytes, int.MaxValue, "The size of the beliefs");
        this.layout = layout;
        this.beliefs = beliefs;
        lanes = layout.PositionBytes / sizeof(T);
        runs = BitRun.Join(layout.BitsInHomes());
        codewordLength = runs.Max(run => run.End);

        // All that one vector of beliefs takes from the slots must lie in the 16 bytes of a lookup.
        int registerBytes = Math.Min(layout.VectorBytes, Simd.WidestBytes);
        vectorBytes = Math.Min(registerBytes, Simd.MinBytes * lanes);
        capacity = lanes == 1 ? 0 : Simd.MinBytes * lanes / vectorBytes;
        slotBytes = Simd.RoundUp(layout.HomeBytes / lanes, Simd.MaxBytes);
        slots = new AlignedBuffer(((long)capacity * slotBytes) + SpareBytes);
        interleaved = new AlignedBuffer(slots.Bytes.Length);
        slotOffsets = new AlignedBuffer(vectorBytes);
        slotOffsets.Bytes.Fill(NoSlot);
        positionOffsets = new AlignedBuffer((BitOperations.Log2((uint)capacity) + 1) * vectorBytes);
        for (int i = 0; i < positionOffsets.Bytes.Length; i++)
        {
            (int doublings, int offset) = Math.DivRem(i, vectorBytes);
            int position = offset / layout.PositionBytes;
            positionOffsets.Bytes[i] = (byte)(((position * sizeof(T)) << doublings) + (offset % sizeof(T)));
        }
    }

    /// <param name="lane">The lane. It holds the frame only after <see cref="Flush"/>.</param>
    /// <param name="codeword">A value for each column of the matrix, and then <see cref="SpareBytes"/>.</param>
    public void Load(int lane, ReadOnlySpan<T> codeword)
    {
        Require.InRange(lane, 0, lanes - 1, "The lane");
        codeword = codeword[..(codewordLength + (SpareBytes / sizeof(T)))];
        if (lanes == 1)
        {
            Rotate(codeword, beliefs.Start);
            if (layout.ChannelOffset != 0)
            {
                Rotate(codeword, beliefs.Start + layout.ChannelOffset);
            }

            return;
        }

        Rotate(codeword, slots.Start + ((long)waiting * slotBytes));
        for (int start = lane * sizeof(T); start < vectorBytes; start += layout.PositionBytes)
        {
            Unsafe.InitBlockUnaligned(slotOffsets.Start + start, (byte)(waiting * sizeof(T)), (uint)sizeof(T));
        }

        if (++waiting == capacity)
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (waiting > 0)
        {
            FlushJob job = new(this);
            Simd.Run(ref job, vectorBytes);
            slotOffsets.Bytes.Fill(NoSlot);
            waiting = 0;
        }
    }

    private void Rotate(ReadOnlySpan<T> codeword, byte* target)
    {
        RotateJob job = new(runs, codeword, (T*)target);
        Simd.Run(ref job);
        GC.KeepAlive(this);
    }

    /// <summary>Interleaving the two halves of 2^d slots, d times over, interleaves them all.</summary>
    [MethodImpl(Kernel)]
    private byte* InterleaveSlots<TVector>(int doublings)
        where TVector : unmanaged, ISimd<TVector>
    {
        TVector* source = (TVector*)slots.Start;
        TVector* target = (TVector*)interleaved.Start;
        nint half = ((nint)slotBytes << doublings) / 2 / sizeof(TVector);
        for (int pass = 0; pass < doublings; pass++)
        {
            TVector* next = target;
            for (TVector* first = source, end = source + half; first < end; first++, next += 2)
            {
                TVector.StoreInterleaved<T>(next, first[0], first[half]);
            }

            TVector* spent = source;
            source = target;
            target = spent;
        }

        return (byte*)source;
    }

    [MethodImpl(Kernel)]
    private void Spread<TVector>(byte* values, int doublings, byte* homes)
        where TVector : unmanaged, ISimd<TVector>
    {
        TVector slot = TVector.Load(slotOffsets.Start);
        TVector untouched = TVector.Equal<byte>(slot, TVector.Broadcast(NoSlot));
        TVector indices = TVector.Add<byte>(slot, TVector.Load((TVector*)positionOffsets.Start + doublings));
        nint step = (sizeof(TVector) << doublings) / lanes;
        TVector* end = (TVector*)(homes + layout.HomeBytes);
        for (TVector* belief = (TVector*)homes; belief < end; belief++, values += step)
        {
            *belief = (*belief & untouched) | TVector.Lookup(TVector.Repeat16(values), indices);
        }
    }

    private readonly struct FlushJob(LaneLoader<T> loader) : IVectorJob
    {
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            int doublings = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)loader.waiting));
            byte* values = loader.InterleaveSlots<TVector>(doublings);
            loader.Spread<TVector>(values, doublings, loader.beliefs.Start);
            if (loader.layout.ChannelOffset != 0)
            {
                loader.Spread<TVector>(values, doublings, loader.beliefs.Start + loader.layout.ChannelOffset);
            }
        }
    }

    /// <summary>Copies runs one after another in whole vectors. Each mends what the one before spilt.</summary>
    private readonly ref struct RotateJob(BitRun[] runs, ReadOnlySpan<T> codeword, T* target) : IVectorJob
    {
        private readonly ReadOnlySpan<T> codeword = codeword;

        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            T* next = target;
            fixed (T* first = codeword)
            {
                foreach (BitRun run in runs)
                {
                    TVector* source = (TVector*)(first + run.Start);
                    TVector* copy = (TVector*)next;
                    next += run.Length;
                    do
                    {
                        TVector.Store(copy++, TVector.Load(source++));
                    } while (copy < next);
                }
            }
        }
    }
}
