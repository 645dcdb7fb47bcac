namespace Tanner;

/// <summary>
/// Iterates a core, stops each frame when it is done, and gives its lane to the next frame, so that none waits for the
/// slowest.
/// </summary>
internal sealed class FrameScheduler(DecoderCore core, DecoderOptions options, int messageLength)
{
    private const int Idle = -1;

    private readonly int[] iterations = new int[core.Lanes];
    private readonly int[] lastCrcPass = new int[core.Lanes];
    private readonly bool rebuilds = TotalsRebuilder.IsUsedBy(options);
    private readonly bool[] passed = new bool[core.Lanes];
    private readonly byte[] message = new byte[PackedBits.ByteCount(messageLength)];

    public int Lanes => core.Lanes;

    public DecoderCore Core => core;

    public void Run<TFeed>(ref TFeed feed)
        where TFeed : IFrameFeed, allows ref struct
    {
        iterations.AsSpan().Fill(Idle);
        int busy = 0;
        bool more = true;
        while (true)
        {
            bool mayLoad = core.RefillsLanes || busy == 0;
            for (int lane = 0; mayLoad && more && busy < Lanes; lane++)
            {
                if (iterations[lane] != Idle)
                {
                    continue;
                }

                more = feed.TryLoad(core, lane);
                if (more)
                {
                    iterations[lane] = 0;
                    lastCrcPass[lane] = int.MinValue;
                    busy++;
                }
            }

            if (busy == 0)
            {
                return;
            }

            core.Iterate();
            busy -= FinishFrames(ref feed);
            for (int lane = 0; rebuilds && lane < iterations.Length; lane++)
            {
                if (iterations[lane] != Idle && TotalsRebuilder.IsDue(options, iterations[lane]))
                {
                    core.RebuildUnlessSolved(lane);
                }
            }
        }
    }

    private int FinishFrames<TFeed>(ref TFeed feed)
        where TFeed : IFrameFeed, allows ref struct
    {
        for (int lane = 0; lane < passed.Length; lane++)
        {
            bool isBusy = iterations[lane] != Idle;
            iterations[lane] += isBusy ? 1 : 0;
            passed[lane] = isBusy && (options.StopEarly || iterations[lane] == options.MaxIterations);
        }

        if (!passed.Contains(true))
        {
            return 0;
        }

        if (feed.StopTest == StopTest.Syndrome)
        {
            core.KeepCodewords(passed);
        }

        if (feed.StopTest != StopTest.Genie && passed.Contains(true))
        {
            core.KeepDecided(passed);
        }

        int finished = 0;
        for (int lane = 0; lane < passed.Length; lane++)
        {
            bool last = iterations[lane] == options.MaxIterations;
            if (passed[lane] || last)
            {
                core.ReadMessage(lane, message);
                bool converged = passed[lane] && IsAccepted(ref feed, lane, last);
                if (converged || last)
                {
                    DecodeResult result = new(converged, iterations[lane]);
                    result = !converged && core is OsdCore osd ? Rescue(ref feed, osd, lane) : result;
                    feed.Finish(lane, message, result);
                    iterations[lane] = Idle;
                    finished++;
                }
            }
        }

        return finished;
    }

    /// <summary>Takes the likeliest codeword that passes the CRC, or else the likeliest of all.</summary>
    private DecodeResult Rescue<TFeed>(ref TFeed feed, OsdCore osd, int lane)
        where TFeed : IFrameFeed, allows ref struct
    {
        bool hasCrc = feed.StopTest == StopTest.Crc;
        int candidates = osd.Search(lane, hasCrc ? Shortlist.LengthForCrc : 1);
        for (int candidate = 0; hasCrc && candidate < candidates; candidate++)
        {
            osd.Choose(candidate);
            osd.ReadMessage(lane, message);
            if (feed.Accepts(lane, message))
            {
                return new DecodeResult(true, iterations[lane]) { UsedOsd = true };
            }
        }

        osd.Choose(0);
        osd.ReadMessage(lane, message);
        return new DecodeResult(false, iterations[lane]) { UsedOsd = true };
    }

    private bool IsAccepted<TFeed>(ref TFeed feed, int lane, bool isLast)
        where TFeed : IFrameFeed, allows ref struct =>
        feed.StopTest switch
        {
            StopTest.Syndrome => true,
            StopTest.Genie => feed.Accepts(lane, message),
            _ => feed.Accepts(lane, message) && (isLast || IsConfirmed(lane)),
        };

    /// <summary>
    /// Each iteration gives a wrong message a new chance to pass a CRC, which with 16 bits would put a floor near 1e-4.
    /// So an early pass counts only with a zero syndrome, or for the second time running.
    /// </summary>
    private bool IsConfirmed(int lane)
    {
        bool again = lastCrcPass[lane] == iterations[lane] - 1;
        lastCrcPass[lane] = iterations[lane];
        if (again)
        {
            return true;
        }

        Span<bool> only = stackalloc bool[Lanes];
        only[lane] = true;
        core.KeepCodewords(only);
        return only[lane];
    }
}
