using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Work that is generic over the vector width, with its arguments. <see cref="Simd.Run"/> picks the width.
/// </summary>
internal interface IVectorJob
{
    void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>;
}

/// <summary>The vector widths that this machine has.</summary>
internal static class Simd
{
    public const int MinBytes = 16;
    public const int MaxBytes = 64;

    public static int WidestBytes
    {
        [MethodImpl(Inline)]
        get =>
            Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? 64
            : Avx2.IsSupported ? 32
            : 16;
    }

    /// <summary>
    /// x86 shuffles give 0 when an index has its top bit set; NEON's do for any index past the table.
    /// </summary>
    public static byte LookupBias
    {
        [MethodImpl(Inline)]
        get => Ssse3.IsSupported ? (byte)(128 - 16) : (byte)0;
    }

    /// <summary>The narrowest width that holds <paramref name="bytes"/>, or else the widest there is.</summary>
    public static int WidthFor(int bytes)
    {
        int width = bytes switch
        {
            <= 16 => 16,
            <= 32 => 32,
            _ => 64,
        };
        return Math.Min(width, WidestBytes);
    }

    [MethodImpl(Inline)]
    public static void Run<TJob>(ref TJob job, int vectorBytes = MaxBytes)
        where TJob : struct, IVectorJob, allows ref struct
    {
        // Native AOT drops a width only if it sees the processor's own flag here.
        if (Avx512BW.IsSupported && WidestBytes >= 64 && vectorBytes >= 64)
        {
            job.Run<Simd512>();
        }
        else if (Avx2.IsSupported && vectorBytes >= 32)
        {
            job.Run<Simd256>();
        }
        else
        {
            job.Run<Simd128>();
        }
    }

    /// <summary>The same, but twice the widest width is a <see cref="SimdPair{THalf}"/>.</summary>
    public static void RunAllowingPairs<TJob>(ref TJob job, int vectorBytes)
        where TJob : struct, IVectorJob
    {
        OnPairs<TJob> onPairs = new() { Job = job };
        if (vectorBytes > WidestBytes)
        {
            Run(ref onPairs);
            job = onPairs.Job;
        }
        else
        {
            Run(ref job, vectorBytes);
        }
    }

    public static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;

    private struct OnPairs<TJob> : IVectorJob
        where TJob : struct, IVectorJob
    {
        public TJob Job;

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> => Job.Run<SimdPair<TVector>>();
    }
}
