namespace Tanner;

/// <summary>The constellations of TS 38.211 5.1.</summary>
public enum Modulation
{
    /// <summary>Qm = 1.</summary>
    Bpsk,

    /// <summary>Qm = 2.</summary>
    Qpsk,

    /// <summary>Qm = 4.</summary>
    Qam16,

    /// <summary>Qm = 6.</summary>
    Qam64,

    /// <summary>Qm = 8.</summary>
    Qam256,

    /// <summary>Qm = 10.</summary>
    Qam1024,
}

internal static class ModulationExtensions
{
    /// <summary>Qm.</summary>
    public static int BitsPerSymbol(this Modulation modulation) => Math.Max(1, 2 * (int)modulation);
}
