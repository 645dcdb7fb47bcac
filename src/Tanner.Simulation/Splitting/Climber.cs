namespace Tanner.Simulation;

/// <summary>A crew, and the memory for one population of a curve at a time.</summary>
internal sealed class Climber
{
    /// <summary>
    /// Plain frames are independent, so down to here they are the best way to find every kind of failure.
    /// </summary>
    private const double StartingBler = 0.02;

    // Populations are numbered from 0.
    private const int StartNumber = -1;
    private const int ProbeNumber = -2;

    private readonly CurveSettings curve;
    private readonly Crew crew;
    private readonly Particle[] memory;
    private readonly NoiseAxis axis;

    public Climber(LdpcCode code, CurveSettings curve, int threads, CancellationToken cancellation)
    {
        this.curve = curve;
        axis = new NoiseAxis(curve.Channel);
        crew = new Crew(code, curve, threads, cancellation);
        memory = Population.Memory(crew);
    }

    /// <summary>Hears often how far the ladder in hand has come.</summary>
    public Action<Ladder>? OnProgress { get; set; }

    /// <summary>The quality at which every ladder starts.</summary>
    public double FindStart()
    {
        Population population = Create(StartNumber);
        if (!IsRare(axis.Best))
        {
            const string Remedy = "Check the puncturing, the redundancy version and the decoder.";
            Require.Fail($"{CurveLabels.CodeOf(curve)} has no waterfall: it fails even on a clean channel. {Remedy}");
        }

        return Math.Round(Bisection.Boundary(axis.Worst, axis.Best, 0.01, IsRare), 2);

        bool IsRare(double quality) =>
            population.Sample(axis.PointAt(quality)).Count(verdict => verdict.BitErrors > 0)
            < StartingBler * Population.Size;
    }

    /// <summary>The ladder lasts until the next population begins.</summary>
    public Ladder Begin(int number, double start, bool listsFailures) =>
        new(Create(number), curve, start, listsFailures);

    /// <summary>Climbs to a quality, or until the block error rate is below a bound.</summary>
    public void Climb(Ladder ladder, double quality, double leastBler = 0)
    {
        crew.OnPass = () => OnProgress?.Invoke(ladder);
        while (ladder.CanGoOn && ladder.Quality < quality && ladder.Bler >= leastBler)
        {
            ladder.Climb();
        }

        crew.OnPass = null;
    }

    /// <inheritdoc cref="FloorProbe.Run"/>
    public (double Bler, FailureTally Failures)? Probe(double point, double leastBler) =>
        FloorProbe.Run(Create(ProbeNumber), point, leastBler);

    private Population Create(int number)
    {
        // No plain point is infinite, so no plain frame shares this noise.
        ulong key = FrameRandom.KeyOf(curve.Seed, double.PositiveInfinity);
        return new Population(crew, Fingerprint.Mix(key, (ulong)number), memory);
    }
}
