namespace Tanner.Simulation;

/// <summary>How a frame ended.</summary>
/// <param name="BitErrors">Its wrong message bits.</param>
/// <param name="Hardship">How long it stayed wrong, where that is measured. A failure has the most.</param>
/// <param name="Pattern">Of a failure, where that is read.</param>
internal readonly record struct Verdict(int BitErrors, int Hardship, FailurePattern? Pattern);

/// <summary>A set of frames: those that fail at a point, or those with at least some hardship there.</summary>
internal readonly record struct Level(double Point, int? LeastHardship = null)
{
    public bool Holds(Verdict verdict) =>
        LeastHardship is int least ? verdict.Hardship >= least : verdict.BitErrors > 0;
}

/// <summary>All that is random in a frame. It means the same at every point.</summary>
internal sealed class Particle(int length)
{
    /// <summary>Standard normal numbers.</summary>
    public float[] Noise { get; } = new float[length];

    /// <summary>Its place in the <see cref="CodewordPool"/>.</summary>
    public int Codeword { get; set; }

    public Verdict Verdict { get; set; }

    public void CopyFrom(Particle other)
    {
        other.Noise.CopyTo(Noise, 0);
        Codeword = other.Codeword;
        Verdict = other.Verdict;
    }
}
