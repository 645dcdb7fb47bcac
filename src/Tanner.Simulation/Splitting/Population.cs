namespace Tanner.Simulation;

/// <summary>Frames that all lie in one level, and are spread over it as the noise would spread them.</summary>
internal sealed class Population
{
    public const int Size = 1024;

    private const int MixingPasses = 40;
    private const double BestAcceptance = 0.25;

    /// <summary>Below this much renewal of its noise in one mixing, a population counts as stuck.</summary>
    private const double LeastRenewal = 0.02;

    private readonly Crew crew;
    private readonly CodewordPool pool;
    private readonly Particle[] particles;
    private readonly Particle blank;
    private readonly ulong sampleKey;
    private ulong key;
    private float step = 0.5f;

    /// <summary>The key fixes all that it will ever draw.</summary>
    public Population(Crew crew, ulong key, Particle[] memory)
    {
        this.crew = crew;
        this.key = key;
        particles = memory;
        sampleKey = NextKey();
        pool = new CodewordPool(crew.Code, NextKey());
        blank = new Particle(crew.Channel.Length);
    }

    public bool IsStuck { get; private set; }

    public IEnumerable<Verdict> Verdicts => particles.Select(particle => particle.Verdict);

    public static Particle[] Memory(Crew crew) =>
        [.. Enumerable.Range(0, Size).Select(_ => new Particle(crew.Channel.Length))];

    /// <summary>Decodes as many independent frames as it holds. They are the same ones each time.</summary>
    public Verdict[] Sample(double point, FailureTally? failures = null) =>
        Examine(new Level(point), 1, sampleKey, failures);

    /// <summary>Fills it by plain simulation, and returns the chance of the level.</summary>
    public double Fill(Level level)
    {
        int filled = 0;
        for (long drawn = 0; ; drawn += Size)
        {
            ulong batch = NextKey();
            foreach (
                (int frame, Verdict verdict) in Examine(level, 1, batch).Index().Where(one => level.Holds(one.Item))
            )
            {
                crew.Channel.Move(blank, particles[filled], new FrameRandom(batch, frame), 1);
                particles[filled].Verdict = verdict;
                if (++filled == Size)
                {
                    return (Size - 1.0) / (drawn + frame);
                }
            }
        }
    }

    /// <summary>How each of its frames would end at another level.</summary>
    public Verdict[] Try(Level level, FailureTally? failures = null) => Examine(level, 0, 0, failures);

    /// <summary>Keeps the frames that the level holds, copies them over the rest, and lets all drift apart.</summary>
    public void MoveTo(Level level, Verdict[] verdicts)
    {
        int[] kept = [.. Enumerable.Range(0, Size).Where(frame => level.Holds(verdicts[frame]))];
        Array.ForEach(kept, frame => particles[frame].Verdict = verdicts[frame]);
        int next = (int)(NextKey() % (ulong)kept.Length);
        foreach (int frame in Enumerable.Range(0, Size).Except(kept))
        {
            particles[frame].CopyFrom(particles[kept[next++ % kept.Length]]);
        }

        Mix(level);
    }

    /// <summary>A Metropolis walk: a move stands if the frame is still in the level.</summary>
    private void Mix(Level level)
    {
        double renewal = 0;
        for (int pass = 0; pass < MixingPasses; pass++)
        {
            int accepted = 0;
            crew.Run(PassOver(level, Judge) with { Step = step, Key = NextKey() });
            double share = (double)accepted / Size;
            renewal += share * step * step / 2;

            // Rounding makes some failures end at the least move. Chasing a fixed share would then shrink the step to
            // 0.
            double aim = Math.Min(BestAcceptance, step);
            step = Math.Clamp(step * (float)(1 + share - aim), 1e-3f, 1);

            void Judge(int frame, Particle moved)
            {
                if (level.Holds(moved.Verdict))
                {
                    particles[frame].CopyFrom(moved);
                    Interlocked.Increment(ref accepted);
                }
            }
        }

        IsStuck |= renewal < LeastRenewal;
    }

    private Verdict[] Examine(Level level, float move, ulong noiseKey, FailureTally? failures = null)
    {
        Verdict[] verdicts = new Verdict[Size];
        FailurePattern?[]? patterns = failures is null ? null : new FailurePattern?[Size];
        Pass pass = PassOver(level, (frame, tried) => verdicts[frame] = tried.Verdict);
        crew.Run(pass with { Step = move, Key = noiseKey, Patterns = patterns });
        foreach (FailurePattern pattern in patterns?.OfType<FailurePattern>() ?? [])
        {
            failures!.Add(pattern);
        }

        return verdicts;
    }

    private Pass PassOver(Level level, Action<int, Particle> onResult) =>
        new(level, pool, Size, frame => particles[frame], onResult);

    private ulong NextKey() => key = Fingerprint.Mix(key, 1);
}
