namespace Tanner.Simulation;

/// <summary>One pass over some particles. Each is moved, if there is a step, and decoded.</summary>
/// <param name="Level">Where to decode, and whether to measure hardship.</param>
/// <param name="Pool">The codewords.</param>
/// <param name="Count">How many frames.</param>
/// <param name="Source">The particle that a frame starts from.</param>
/// <param name="OnResult">
/// Gets each frame's number and particle, which lasts only for the call. Any thread may call.
/// </param>
internal sealed record Pass(
    Level Level,
    CodewordPool Pool,
    int Count,
    Func<int, Particle> Source,
    Action<int, Particle> OnResult
)
{
    /// <summary>From 0, for no move, to 1.</summary>
    public float Step { get; init; }

    /// <summary>With a frame's number, it fixes the move.</summary>
    public ulong Key { get; init; }

    public bool ReadsPatterns { get; init; }
}

/// <summary>One thread's channel and decoder. Frames stream through its lanes, as in a plain simulation.</summary>
internal sealed class Examiner
{
    /// <summary>An iteration more counts for more than any number of wrong bits.</summary>
    private const int HardshipOfIteration = 1 << 10;

    private readonly LdpcCode code;
    private readonly CurveSettings curve;
    private readonly FrameScheduler scheduler;
    private readonly Particle[] inLane;
    private readonly int[] frameInLane;
    private readonly int[] hardships;
    private FailureReader? reader;

    public Examiner(LdpcCode code, CurveSettings curve)
    {
        this.code = code;
        this.curve = curve;
        DecoderCore core = DecoderCores.Create(code.Graph, curve.Decoder, int.MaxValue);
        scheduler = new FrameScheduler(core, curve.Decoder, code.MessageLength);
        Channel = new ParticleChannel(curve.ChannelSettings);
        inLane = [.. Enumerable.Range(0, core.Lanes).Select(_ => new Particle(Channel.Length))];
        frameInLane = new int[core.Lanes];
        hardships = new int[core.Lanes];
    }

    public ParticleChannel Channel { get; }

    public int Lanes => scheduler.Lanes;

    /// <param name="pass">The work.</param>
    /// <param name="nextFrame">Deals the frames out, and then numbers past their count.</param>
    public void Run(Pass pass, Func<int> nextFrame)
    {
        Feed feed = new(this, pass, nextFrame);
        scheduler.Run(ref feed);
    }

    private readonly struct Feed(Examiner own, Pass pass, Func<int> nextFrame) : IFrameFeed
    {
        public StopTest StopTest =>
            own.curve.IsCourse || pass.Level.LeastHardship is not null ? StopTest.Genie : StopTest.Syndrome;

        public bool TryLoad(DecoderCore core, int lane)
        {
            int frame = nextFrame();
            if (frame >= pass.Count)
            {
                return false;
            }

            Particle particle = own.inLane[lane];
            if (pass.Step == 0)
            {
                particle.CopyFrom(pass.Source(frame));
            }
            else
            {
                own.Channel.Move(pass.Source(frame), particle, new FrameRandom(pass.Key, frame), pass.Step);
            }

            own.frameInLane[lane] = frame;
            ReadOnlySpan<byte> transmitted = pass.Pool.Transmitted(particle.Codeword);
            core.Load(lane, own.Channel.Receive(particle, transmitted, pass.Level.Point));
            own.hardships[lane] = Math.Min(own.Channel.BitErrors, HardshipOfIteration - 1);
            return true;
        }

        public bool Accepts(int lane, ReadOnlySpan<byte> message)
        {
            int wrong = PackedBits.Distance(message, Sent(lane));
            if (wrong > 0)
            {
                int iterations = (own.hardships[lane] / HardshipOfIteration) + 1;
                own.hardships[lane] = (iterations * HardshipOfIteration) + Math.Min(wrong, HardshipOfIteration - 1);
            }

            return wrong == 0;
        }

        public void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result)
        {
            int wrong = PackedBits.Distance(message, Sent(lane));
            FailurePattern? pattern = null;
            if (wrong > 0 && pass.ReadsPatterns)
            {
                own.reader ??= new FailureReader(own.code, own.curve.Decoder);
                pattern = own.reader.Read(own.scheduler.Core, lane, Sent(lane));
            }

            int hardship = wrong > 0 ? int.MaxValue : own.hardships[lane];
            own.inLane[lane].Verdict = new Verdict(wrong, hardship, pattern);
            pass.OnResult(own.frameInLane[lane], own.inLane[lane]);
        }

        private Span<byte> Sent(int lane) => pass.Pool.Message(own.inLane[lane].Codeword);
    }
}
