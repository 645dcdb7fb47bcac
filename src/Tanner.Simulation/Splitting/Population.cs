namespace Tanner.Simulation;

/// <summary>
/// Frames that all lie in one level. With their weights, they are spread over it as the noise would be.
/// </summary>
internal sealed class Population
{
    public const int Size = 1024;

    private readonly Crew crew;
    private readonly CodewordPool pool;
    private readonly Particle[] particles;
    private readonly Walks walks;
    private readonly ulong sampleKey;
    private ulong key;

    /// <summary>The key fixes all that it will ever draw.</summary>
    public Population(Crew crew, ulong key, Particle[] memory)
    {
        this.crew = crew;
        this.key = key;
        particles = memory;
        sampleKey = NextKey();
        pool = new CodewordPool(crew.Code, NextKey());
        walks = new Walks(crew, pool, particles, NextKey);
    }

    public bool IsStuck => walks.IsStuck;

    /// <summary>They add up to 1.</summary>
    public double[] Weights { get; } = new double[Size];

    public Verdict[] Verdicts => Array.ConvertAll(particles, particle => particle.Verdict);

    public static Particle[] Memory(Crew crew) =>
        [.. Enumerable.Range(0, Size).Select(_ => new Particle(crew.Channel.Length))];

    /// <summary>Decodes as many independent frames as it holds. They are the same ones each time.</summary>
    public Verdict[] Sample(double point, bool readsPatterns = false) =>
        Examine(new Level(point), 1, sampleKey, readsPatterns);

    /// <summary>How each of its frames would end at a level, with the patterns of those that fail.</summary>
    public Verdict[] Try(Level level) => Examine(level, 0, 0, readsPatterns: true);

    /// <summary>Fills it by plain simulation, and returns the chance of the level.</summary>
    public double Fill(Level level)
    {
        Array.Fill(Weights, 1.0 / Size);
        Particle blank = new(crew.Channel.Length);
        int filled = 0;
        for (long drawn = 0; ; drawn += Size)
        {
            ulong batch = NextKey();
            Verdict[] verdicts = Examine(level, 1, batch, readsPatterns: false);
            foreach (int frame in Enumerable.Range(0, Size).Where(frame => level.Holds(verdicts[frame])))
            {
                crew.Channel.Move(blank, particles[filled], new FrameRandom(batch, frame), 1);
                particles[filled].Verdict = verdicts[frame];
                if (++filled == Size)
                {
                    return (Size - 1.0) / (drawn + frame);
                }
            }
        }
    }

    public double ShareOf(Verdict[] verdicts, Func<Verdict, bool> counts) =>
        Weights.Where((_, frame) => counts(verdicts[frame])).Sum();

    /// <summary>Moves on to a level, and returns its chance as a multiple of the last one's.</summary>
    /// <param name="level">The next level.</param>
    /// <param name="verdicts">How each frame ends there.</param>
    /// <param name="last">The level that it leaves; null if that holds all of the next.</param>
    public double MoveTo(Level level, Verdict[] verdicts, Level? last)
    {
        double[] surviving = [.. Weights.Select((weight, frame) => level.Holds(verdicts[frame]) ? weight : 0)];
        double offset = (NextKey() >> 11) / (double)(1L << 53);
        (int Frame, double Weight)[] starts = Selection.Draw(surviving, verdicts, Walks.Count, offset);
        PlaceStarts([.. starts.Select(start => start.Frame)], verdicts);
        double[] factors = walks.Run(level, last);
        double ratio = starts.Select((start, walk) => start.Weight * factors[walk]).Sum();
        for (int frame = 0; frame < Size; frame++)
        {
            Weights[frame] = starts[frame / 2].Weight * factors[frame / 2] / ratio / 2;
        }

        return ratio;
    }

    /// <summary>Puts each walk's start at both of its ends, without a second population's worth of memory.</summary>
    private void PlaceStarts(int[] starts, Verdict[] verdicts)
    {
        Particle[] before = [.. particles];
        Queue<Particle> spare = new(Enumerable.Range(0, Size).Except(starts).Select(frame => before[frame]));
        HashSet<int> placed = [];
        for (int end = 0; end < Size; end++)
        {
            int start = starts[end / 2];
            particles[end] = placed.Add(start) ? before[start] : spare.Dequeue();
            particles[end].CopyFrom(before[start]);
            particles[end].Verdict = verdicts[start] with { Pattern = null };
        }
    }

    private Verdict[] Examine(Level level, float step, ulong noiseKey, bool readsPatterns)
    {
        Verdict[] verdicts = new Verdict[Size];
        Pass pass = new(level, pool, Size, frame => particles[frame], Note);
        crew.Run(pass with { Step = step, Key = noiseKey, ReadsPatterns = readsPatterns });
        return verdicts;

        void Note(int frame, Particle tried) => verdicts[frame] = tried.Verdict;
    }

    private ulong NextKey() => key = Fingerprint.Mix(key, 1);
}
