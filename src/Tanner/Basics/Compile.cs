using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>Short names for the two instructions that vector code gives the JIT.</summary>
internal static class Compile
{
    /// <summary>For the pieces of a kernel, whose vectors must stay in registers.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For a kernel: optimised from its first call, and with an inlining budget of its own.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
