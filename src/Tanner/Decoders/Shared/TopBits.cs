using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Takes one bit from each element of an array, 64 elements at a time. Any elements left over are ignored.
/// </summary>
internal static unsafe class TopBits
{
    /// <summary>The top bit of each byte, the first in the lowest bit.</summary>
    public static void Collect(ReadOnlySpan<byte> bytes, Span<byte> bits) => Run<byte, No>(bytes, 0, bits);

    /// <summary>
    /// The bit so far below the top of each element of 1, 2, 4 or 8 bytes, as <see cref="PackedBits"/>.
    /// </summary>
    public static void Pack(ReadOnlySpan<byte> elements, int elementBytes, int belowTop, Span<byte> bits)
    {
        switch (elementBytes)
        {
            case 1:
                Run<byte, Yes>(elements, belowTop, bits);
                break;
            case 2:
                Run<ushort, Yes>(elements, belowTop, bits);
                break;
            case 4:
                Run<uint, Yes>(elements, belowTop, bits);
                break;
            default:
                Run<ulong, Yes>(elements, belowTop, bits);
                break;
        }
    }

    [MethodImpl(Inline)]
    private static void Run<T, TPacks>(ReadOnlySpan<byte> elements, int belowTop, Span<byte> bits)
        where T : unmanaged
        where TPacks : struct, IChoice
    {
        int words = elements.Length / (64 * sizeof(T));
        Job<T, TPacks> job = new(elements, belowTop, MemoryMarshal.Cast<byte, ulong>(bits)[..words]);
        Simd.Run(ref job);
    }

    private readonly ref struct Job<T, TPacks>(ReadOnlySpan<byte> elements, int belowTop, Span<ulong> words)
        : IVectorJob
        where T : unmanaged
        where TPacks : struct, IChoice
    {
        private readonly ReadOnlySpan<byte> elements = elements;
        private readonly Span<ulong> words = words;

        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            int shift = belowTop;
            fixed (byte* first = elements)
            {
                T* next = (T*)first;
                foreach (ref ulong word in words)
                {
                    ulong bits = 0;
                    for (int i = 0; i < 64; i += sizeof(TVector) / sizeof(T))
                    {
                        TVector vector = TVector.Load(next + i);
                        vector = TPacks.IsYes ? TVector.ShiftLeft<ulong>(vector, shift) : vector;
                        bits |= TVector.SignBits<T>(vector) << i;
                    }

                    word = TPacks.IsYes ? PackedBits.ReverseEachByte(bits) : bits;
                    next += 64;
                }
            }
        }
    }
}
