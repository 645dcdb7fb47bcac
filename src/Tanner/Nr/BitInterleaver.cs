using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// TS 38.212 5.4.2.2: the bits are written in Qm rows and read by columns, so that the first bits get each symbol's
/// safest place.
/// </summary>
internal static unsafe class BitInterleaver
{
    private const int MaxRows = 10;

    /// <summary>The output needs a word to spare at its end.</summary>
    [MethodImpl(Kernel)]
    public static void Interleave(ReadOnlySpan<byte> bits, int length, int rows, Span<byte> interleaved)
    {
        Require.InRange(
            interleaved.Length,
            PackedBits.ByteCount(length) + sizeof(ulong),
            int.MaxValue,
            "The interleaver's output"
        );
        Require.InRange(rows, 1, MaxRows, "Qm");

        // Four columns at a time: a table spreads four bits of a row to their places.
        ulong* spread = stackalloc ulong[16];
        for (int nibble = 0; nibble < 16; nibble++)
        {
            spread[nibble] = 0;
            for (int i = 0; i < 4; i++)
            {
                spread[nibble] |= (ulong)((nibble >> (3 - i)) & 1) << (63 - (i * rows));
            }
        }

        int columns = length / rows;
        fixed (byte* output = interleaved)
        {
            WordWriter writer = new(output, 0);
            for (int column = 0; column < columns; column += 8)
            {
                int count = Math.Min(8, columns - column);
                (ulong first, ulong second) = (0, 0);
                for (int row = 0; row < rows; row++)
                {
                    int eight = PackedBits.ByteAt(bits, (row * columns) + column) & (0xFF00 >> count) & 0xFF;
                    first |= spread[eight >> 4] >> row;
                    second |= spread[eight & 15] >> row;
                }

                writer.Append(first, Math.Min(4, count) * rows);
                writer.Append(second, Math.Max(0, count - 4) * rows);
            }

            writer.Flush();
        }
    }

    /// <summary>The reverse, on LLRs, as 4 x 4 transposes.</summary>
    [MethodImpl(Kernel)]
    public static void Deinterleave(ReadOnlySpan<float> llrs, int rows, Span<float> ordered)
    {
        nint columns = llrs.Length / rows;
        fixed (
            float* input = llrs,
                output = ordered[..llrs.Length]
        )
        {
            // Loads run two values past a pair of rows, so the last column is always left to the plain loop.
            nint column = 0;
            for (; rows % 2 == 0 && column + 4 < columns; column += 4)
            {
                float* source = input + (column * rows);
                float* target = output + column;
                for (int row = 0; row < rows; row += 4, source += 4, target += 4 * columns)
                {
                    (Vector128<float> low01, Vector128<float> high01) = Zip(
                        Vector128.Load(source),
                        Vector128.Load(source + (2 * rows))
                    );
                    (Vector128<float> low23, Vector128<float> high23) = Zip(
                        Vector128.Load(source + rows),
                        Vector128.Load(source + (3 * rows))
                    );
                    StoreRows(Zip(low01, low23), target, columns);
                    if (row + 2 < rows)
                    {
                        StoreRows(Zip(high01, high23), target + (2 * columns), columns);
                    }
                }
            }

            for (; column < columns; column++)
            {
                for (int row = 0; row < rows; row++)
                {
                    output[(row * columns) + column] = input[(column * rows) + row];
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static void StoreRows((Vector128<float> First, Vector128<float> Second) pair, float* target, nint columns)
    {
        pair.First.Store(target);
        pair.Second.Store(target + columns);
    }

    [MethodImpl(Inline)]
    private static (Vector128<float> Low, Vector128<float> High) Zip(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? (Sse.UnpackLow(a, b), Sse.UnpackHigh(a, b))
        : AdvSimd.Arm64.IsSupported ? (AdvSimd.Arm64.ZipLow(a, b), AdvSimd.Arm64.ZipHigh(a, b))
        : (Vector128.Create(a[0], b[0], a[1], b[1]), Vector128.Create(a[2], b[2], a[3], b[3]));
}
