using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Reads one lane's decisions on some bits out of the beliefs, as <see cref="PackedBits"/>.</summary>
/// <remarks>
/// A position of up to 4 bytes is a vector lane, whose wanted sign is shifted to the top and collected. Wider positions
/// are first cut down to the top bit of each byte, once for all the frames that end in the same iteration.
/// </remarks>
internal sealed unsafe class LaneReader<T>
    where T : unmanaged
{
    /// <summary>How far past their homes the beliefs may be read: 64 of the widest positions.</summary>
    public const int SpareBytes = 64 * Simd.MaxBytes;

    /// <summary>The most bits that one 64-bit load holds, wherever in a byte they start.</summary>
    private const int MaxPieceBits = 56;

    private readonly AlignedBuffer beliefs;
    private readonly int positionBytes;
    private readonly int firstOffset;
    private readonly int words;
    private readonly BitRun[] pieces;
    private readonly byte[] topBits;
    private readonly byte[] signs;
    private readonly byte[] ordered;
    private readonly int byteCount;
    private bool hasTopBits;

    public LaneReader(BeliefLayout layout, AlignedBuffer beliefs, BitRun[] bits)
    {
        this.beliefs = beliefs;
        positionBytes = layout.PositionBytes;
        int[] offsets = Array.ConvertAll(BitRun.Positions(bits), layout.HomeOfBit);
        firstOffset = offsets.Min();
        BitRun[] runs = BitRun.Join(offsets.Select(offset => (offset - firstOffset) / positionBytes));
        pieces = [.. runs.SelectMany(run => run.Split(MaxPieceBits))];
        words = (runs.Max(run => run.End) + 63) / 64;
        topBits = new byte[IsWide ? words * 8 * positionBytes : 0];
        signs = new byte[(words + 1) * sizeof(ulong)];
        byteCount = PackedBits.ByteCount(offsets.Length);
        ordered = new byte[byteCount + sizeof(ulong)];
    }

    private bool IsWide => positionBytes >= 8;

    /// <summary>Call when the beliefs have changed.</summary>
    public void Forget() => hasTopBits = false;

    public void Read(int lane, Span<byte> decisions)
    {
        ReadOnlySpan<byte> positions = beliefs.Bytes.Slice(firstOffset, words * 64 * positionBytes);
        int bytesAboveSign = positionBytes - ((lane + 1) * sizeof(T));
        if (IsWide)
        {
            if (!hasTopBits)
            {
                TopBits.Collect(positions, topBits);
                hasTopBits = true;
            }

            TopBits.Pack(topBits, positionBytes / 8, bytesAboveSign, signs);
        }
        else
        {
            TopBits.Pack(positions, positionBytes, 8 * bytesAboveSign, signs);
        }

        PutInOrder();
        ordered.AsSpan(0, byteCount).CopyTo(decisions);
    }

    /// <summary>Undoes the rotations of the homes, and skips what lies between them.</summary>
    [MethodImpl(Kernel)]
    private void PutInOrder()
    {
        fixed (
            byte* source = signs,
                target = ordered
        )
        {
            WordWriter writer = new(target, 0);
            foreach (BitRun piece in pieces)
            {
                ulong stored = Unsafe.ReadUnaligned<ulong>(source + (piece.Start >> 3));
                ulong word = BinaryPrimitives.ReverseEndianness(stored);
                ulong wanted = ~(ulong.MaxValue >> piece.Length);
                writer.Append((word << (piece.Start & 7)) & wanted, piece.Length);
            }

            writer.Flush();
        }
    }
}
