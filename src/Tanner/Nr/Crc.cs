using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;
using Arm = System.Runtime.Intrinsics.Arm;

namespace Tanner;

/// <summary>The CRCs of TS 38.212 5.1, on packed bits of any length.</summary>
internal sealed class Crc
{
    public static readonly Crc Crc16 = new("16", 16, 0x1021);
    public static readonly Crc Crc24A = new("24A", 24, 0x864CFB);
    public static readonly Crc Crc24B = new("24B", 24, 0x800063);

    private const int Stride = 64;

    // The register is kept at the top of 32 bits, whatever its length.
    private readonly uint polynomial;
    private readonly uint[] table = new uint[256];
    private readonly Vector128<ulong> byOneVector;
    private readonly Vector128<ulong> byFourVectors;

    private Crc(string name, int length, uint lowTerms)
    {
        Name = name;
        Length = length;
        polynomial = lowTerms << (32 - length);
        for (uint value = 0; value < table.Length; value++)
        {
            table[value] = Shift(value << 24, 8);
        }

        byOneVector = Vector128.Create(Power(128), Power(128 + 64));
        byFourVectors = Vector128.Create(Power(512), Power(512 + 64));

        ulong Power(int exponent) => Shift(1u << (32 - length), exponent) >> (32 - length);
    }

    public string Name { get; }

    public int Length { get; }

    /// <summary>The parity bits of a message. They are 0 for a message that ends in its own.</summary>
    [MethodImpl(Kernel)]
    public uint Compute(ReadOnlySpan<byte> bits, int bitCount)
    {
        ReadOnlySpan<byte> bytes = bits[..(bitCount / 8)];
        uint register = 0;
        if (bytes.Length >= Stride && (Pclmulqdq.IsSupported || Arm.Aes.IsSupported))
        {
            Span<byte> folded = stackalloc byte[Vector128<byte>.Count];
            Reversed(Fold(bytes).AsByte()).CopyTo(folded);
            register = Absorb(0, folded);
            bytes = bytes[(bytes.Length & -Vector128<byte>.Count)..];
        }

        register = Absorb(register, bytes);
        if (bitCount % 8 != 0)
        {
            register = Shift(register ^ ((uint)(bits[bitCount / 8] & (0xFF00 >> (bitCount % 8))) << 24), bitCount % 8);
        }

        return register >> (32 - Length);
    }

    /// <summary>Writes the parity bits after the message.</summary>
    public void Attach(Span<byte> bits, int bitCount)
    {
        uint parity = Compute(bits, bitCount) << (32 - Length);
        PackedBits.Append([(byte)(parity >> 24), (byte)(parity >> 16), (byte)(parity >> 8)], 0, bits, bitCount, Length);
    }

    [MethodImpl(Inline)]
    private static Vector128<byte> Reversed(Vector128<byte> bytes) =>
        Vector128.Shuffle(bytes, Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));

    [MethodImpl(Inline)]
    private static Vector128<ulong> Polynomial(ReadOnlySpan<byte> bytes, int start) =>
        Reversed(Vector128.Create(bytes[start..])).AsUInt64();

    /// <summary>A polynomial of 128 bits with the same remainder as this one times a power of x.</summary>
    [MethodImpl(Inline)]
    private static Vector128<ulong> Advance(Vector128<ulong> value, Vector128<ulong> by) =>
        Pclmulqdq.IsSupported
            ? Pclmulqdq.CarrylessMultiply(value, by, 0x00) ^ Pclmulqdq.CarrylessMultiply(value, by, 0x11)
            : Arm.Aes.PolynomialMultiplyWideningLower(value.GetLower(), by.GetLower())
                ^ Arm.Aes.PolynomialMultiplyWideningUpper(value, by);

    /// <summary>Shrinks all the whole vectors of a message to one that has the same CRC.</summary>
    [MethodImpl(Kernel)]
    private Vector128<ulong> Fold(ReadOnlySpan<byte> bytes)
    {
        Vector128<ulong> a = Polynomial(bytes, 0);
        Vector128<ulong> b = Polynomial(bytes, 16);
        Vector128<ulong> c = Polynomial(bytes, 32);
        Vector128<ulong> d = Polynomial(bytes, 48);
        int next = Stride;
        for (; next + Stride <= bytes.Length; next += Stride)
        {
            a = Advance(a, byFourVectors) ^ Polynomial(bytes, next);
            b = Advance(b, byFourVectors) ^ Polynomial(bytes, next + 16);
            c = Advance(c, byFourVectors) ^ Polynomial(bytes, next + 32);
            d = Advance(d, byFourVectors) ^ Polynomial(bytes, next + 48);
        }

        Vector128<ulong> sum = Advance(Advance(Advance(a, byOneVector) ^ b, byOneVector) ^ c, byOneVector) ^ d;
        for (; next + Vector128<byte>.Count <= bytes.Length; next += Vector128<byte>.Count)
        {
            sum = Advance(sum, byOneVector) ^ Polynomial(bytes, next);
        }

        return sum;
    }

    [MethodImpl(Inline)]
    private uint Absorb(uint register, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            register = (register << 8) ^ table[(register >> 24) ^ value];
        }

        return register;
    }

    private uint Shift(uint register, int bits)
    {
        for (; bits > 0; bits--)
        {
            register = (register << 1) ^ ((register >> 31) * polynomial);
        }

        return register;
    }
}
