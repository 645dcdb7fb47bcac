namespace Tanner.Simulation;

/// <summary>The raw counts of some frames. Counts of different frames simply add up.</summary>
public sealed class ErrorCounts
{
    internal ErrorCounts(CurveSettings curve)
    {
        Solved = new long[curve.Decoder.MaxIterations];
    }

    /// <summary>The frames simulated.</summary>
    public long Frames { get; internal set; }

    /// <summary>The frames whose message came out wrong.</summary>
    public long FrameErrors { get; internal set; }

    /// <summary>The wrong message bits.</summary>
    public long BitErrors { get; internal set; }

    /// <summary>The frame errors in which the decoder reported success.</summary>
    public long UndetectedErrors { get; internal set; }

    /// <summary>The iterations run, over all frames.</summary>
    public long Iterations { get; internal set; }

    /// <summary>Element i is the number of frames that ended with the right message after i + 1 iterations.</summary>
    public IReadOnlyList<long> SolvedAtIteration => Solved;

    /// <summary>The transmitted bits whose hard decision was wrong before decoding.</summary>
    internal long ChannelBitErrors { get; set; }

    internal long[] Solved { get; private set; }

    internal void AddFrame(int bitErrors, DecodeResult result)
    {
        Frames++;
        Iterations += result.Iterations;
        if (bitErrors == 0)
        {
            Solved[result.Iterations - 1]++;
            return;
        }

        FrameErrors++;
        BitErrors += bitErrors;
        UndetectedErrors += result.Converged ? 1 : 0;
    }

    internal void Add(ErrorCounts other)
    {
        Frames += other.Frames;
        FrameErrors += other.FrameErrors;
        BitErrors += other.BitErrors;
        UndetectedErrors += other.UndetectedErrors;
        Iterations += other.Iterations;
        ChannelBitErrors += other.ChannelBitErrors;
        for (int i = 0; i < Solved.Length; i++)
        {
            Solved[i] += other.Solved[i];
        }
    }

    internal ErrorCounts Copy()
    {
        ErrorCounts copy = (ErrorCounts)MemberwiseClone();
        copy.Solved = [.. Solved];
        return copy;
    }
}
