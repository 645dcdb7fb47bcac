namespace Tanner.Simulation;

/// <summary>The raw counts of some frames. Counts of different frames simply add up.</summary>
public sealed class ErrorCounts
{
    internal const long MaxFrames = 1_000_000_000_000_000;

    internal ErrorCounts(CurveSettings curve)
    {
        Solved = new long[curve.Decoder.MaxIterations];
        FailedAfter = new long[curve.Harq.Length];
    }

    /// <summary>The frames simulated.</summary>
    public long Frames { get; internal set; }

    /// <summary>The frames whose message came out wrong.</summary>
    public long FrameErrors { get; internal set; }

    /// <summary>The wrong message bits.</summary>
    public long BitErrors { get; internal set; }

    /// <summary>The frame errors in which the decoder reported success.</summary>
    public long UndetectedErrors { get; internal set; }

    /// <summary>The iterations run, over all frames, code blocks and transmissions.</summary>
    public long TotalIterations { get; internal set; }

    /// <summary>Element i is the number of frames that ended with the right message after i + 1 iterations.</summary>
    public IReadOnlyList<long> SolvedAtIteration => Solved;

    /// <summary>With HARQ, element i is the number of frames that were still wrong after i + 1 transmissions.</summary>
    public IReadOnlyList<long> ErrorsAfterTransmission => FailedAfter;

    /// <summary>The transmissions sent, which without HARQ is one for each frame.</summary>
    public long Transmissions { get; internal set; }

    /// <summary>The frames that ended in ordered-statistics decoding.</summary>
    public long OsdFrames { get; internal set; }

    /// <summary>
    /// With ordered statistics on single blocks of BPSK or QPSK: the errors whose output is likelier than the word that
    /// was sent. A maximum-likelihood decoder would have failed on them too.
    /// </summary>
    public long MaximumLikelihoodErrors { get; internal set; }

    internal long[] FailedAfter { get; private set; }

    /// <summary>The transmitted bits whose hard decision was wrong before decoding.</summary>
    internal long ChannelBitErrors { get; set; }

    internal long[] Solved { get; private set; }

    internal void Add(FrameOutcome frame)
    {
        Frames++;
        TotalIterations += frame.Iterations;
        Transmissions += frame.Transmissions;
        OsdFrames += frame.Last.UsedOsd ? 1 : 0;
        for (int i = 0; i < FailedAfter.Length; i++)
        {
            FailedAfter[i] += frame.IsError || i + 1 < frame.Transmissions ? 1 : 0;
        }

        if (!frame.IsError)
        {
            Solved[frame.Last.Iterations - 1]++;
            return;
        }

        FrameErrors++;
        BitErrors += frame.BitErrors;
        UndetectedErrors += frame.Last.Converged ? 1 : 0;
    }

    internal void Add(ErrorCounts other) => Add(other.ToArray());

    /// <summary>Every count, in the order that <see cref="Add(ReadOnlySpan{long})"/> takes.</summary>
    internal long[] ToArray() =>
        [
            Frames,
            FrameErrors,
            BitErrors,
            UndetectedErrors,
            TotalIterations,
            ChannelBitErrors,
            Transmissions,
            OsdFrames,
            MaximumLikelihoodErrors,
            .. Solved,
            .. FailedAfter,
        ];

    internal void Add(ReadOnlySpan<long> counts)
    {
        int next = 0;
        Frames += counts[next++];
        FrameErrors += counts[next++];
        BitErrors += counts[next++];
        UndetectedErrors += counts[next++];
        TotalIterations += counts[next++];
        ChannelBitErrors += counts[next++];
        Transmissions += counts[next++];
        OsdFrames += counts[next++];
        MaximumLikelihoodErrors += counts[next++];
        foreach (long[] list in (ReadOnlySpan<long[]>)[Solved, FailedAfter])
        {
            for (int i = 0; i < list.Length; i++)
            {
                list[i] += counts[next++];
            }
        }
    }

    internal ErrorCounts Copy()
    {
        ErrorCounts copy = (ErrorCounts)MemberwiseClone();
        copy.Solved = [.. Solved];
        copy.FailedAfter = [.. FailedAfter];
        return copy;
    }
}
