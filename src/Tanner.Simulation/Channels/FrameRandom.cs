using System.Runtime.InteropServices;

namespace Tanner.Simulation;

/// <summary>
/// The random numbers of one frame, from the counter-based generator Philox4x32-10 (Salmon et al., 2011). The key comes
/// from the seed and the point, and the counter is (position, stream, frame), so any frame can be made alone, on any
/// machine.
/// </summary>
internal readonly record struct FrameRandom(ulong Key, long Frame)
{
    /// <summary>
    /// Numbers come in groups of this many, from eight counters: first the words 0 and 1 of each, then the words 2 and
    /// 3. That order suits every vector width.
    /// </summary>
    public const int GroupSize = 32;

    public const int MessageStream = 0;

    public static int NoiseStream(int transmission) => 1 + (2 * transmission);

    public static int FadingStream(int transmission) => 2 + (2 * transmission);

    public static ulong KeyOf(long seed, double point) =>
        Fingerprint.Mix(Fingerprint.Mix(0, (ulong)seed), BitConverter.DoubleToUInt64Bits(point + 0.0));

    /// <summary>An array of whole groups that holds at least so many numbers.</summary>
    public static T[] Buffer<T>(int count) => new T[Simd.RoundUp(count, GroupSize)];

    /// <summary>Fills whole groups with uniform 32-bit words.</summary>
    public void FillUniform(int stream, Span<uint> words, int vectorBytes = Simd.MaxBytes)
    {
        Require.Length(words.Length % GroupSize, 0, "The last group", "spare numbers");
        Philox job = new(this, stream, words);
        Simd.Run(ref job, vectorBytes);
    }

    /// <summary>Draws the frame's message, by way of a <see cref="Buffer"/> of enough words.</summary>
    public void FillMessage(Span<uint> words, Span<byte> message, int length)
    {
        FillUniform(MessageStream, words);
        MemoryMarshal.AsBytes(words)[..message.Length].CopyTo(message);
        PackedBits.ClearPadding(message, length);
    }

    /// <summary>Fills whole groups with standard normal numbers, which reach 7.4σ.</summary>
    public void FillGaussian(int stream, Span<float> samples, int vectorBytes = Simd.MaxBytes)
    {
        FillUniform(stream, MemoryMarshal.Cast<float, uint>(samples), vectorBytes);
        BoxMuller job = new(samples);
        Simd.Run(ref job, vectorBytes);
    }
}
