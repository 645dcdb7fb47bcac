namespace Tanner.Simulation;

/// <summary>Threads that share the frames of each pass. No result depends on which of them takes a frame.</summary>
internal sealed class Crew
{
    private readonly Examiner[] examiners;
    private readonly CancellationToken cancellation;

    public Crew(LdpcCode code, CurveSettings curve, int threads, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Code = code;
        Examiner first = new(code, curve);

        // More threads would leave lanes empty.
        int useful = Math.Clamp(Walks.Count / first.Lanes, 1, threads);
        examiners = [first, .. Enumerable.Range(1, useful - 1).Select(_ => new Examiner(code, curve))];
    }

    public LdpcCode Code { get; }

    public ParticleChannel Channel => examiners[0].Channel;

    /// <summary>Called after each pass, on the thread that asked for it.</summary>
    public Action? OnPass { get; set; }

    public void Run(Pass pass)
    {
        int hired = 0;
        int dealt = 0;
        Team.Run(examiners.Length, () => examiners[Interlocked.Increment(ref hired) - 1].Run(pass, NextFrame));
        cancellation.ThrowIfCancellationRequested();
        OnPass?.Invoke();

        int NextFrame() => cancellation.IsCancellationRequested ? pass.Count : Interlocked.Increment(ref dealt) - 1;
    }
}
