namespace Tanner;

/// <summary>
/// A 64-bit hash of integers. Results files store it and random keys come from it, so it must never change.
/// </summary>
internal sealed class Fingerprint
{
    public ulong Value { get; private set; }

    /// <summary>One step of SplitMix64.</summary>
    public static ulong Mix(ulong state, ulong value)
    {
        ulong x = (state ^ value) + 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    public void Add(params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            Value = Mix(Value, (uint)value);
        }
    }
}
