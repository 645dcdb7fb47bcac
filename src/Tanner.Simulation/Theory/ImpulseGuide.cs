namespace Tanner.Simulation;

/// <summary>
/// In a long code, a random information set nearly always holds too many of a light word's ones. So this tells a
/// decoder that one bit is 1 and the rest are faintly 0. The bits that it then doubts are those of light words nearby.
/// </summary>
internal sealed class ImpulseGuide
{
    private const int Iterations = 12;
    private const float Impulse = -30;

    private readonly DecoderCore core;
    private readonly float[] llrs;
    private readonly float[] beliefs;

    public ImpulseGuide(DecodingGraph graph)
    {
        DecoderOptions decoder = new() { Algorithm = DecoderAlgorithm.MinSum, Precision = DecoderPrecision.Float };
        core = DecoderCores.Create(graph with { Mapping = null }, decoder, 1);
        llrs = new float[graph.TransmittedLength];
        beliefs = new float[graph.Matrix.Columns];
    }

    /// <summary>Gives each column a positive rank, the lowest to those that are likeliest to be 1.</summary>
    public void Rank(SeededRandom random, Span<float> ranks)
    {
        for (int bit = 0; bit < llrs.Length; bit++)
        {
            llrs[bit] = 0.02f + (random.Below(1000) / 20_000f);
        }

        llrs[random.Below(llrs.Length)] = Impulse;
        core.Load(0, llrs);
        ranks.Clear();
        for (int iteration = 1 + random.Below(Iterations); iteration > 0; iteration--)
        {
            core.Iterate();
            core.ReadBeliefs(0, beliefs);
            Llrs.Accumulate(beliefs, ranks);
        }

        float least = 0;
        foreach (float rank in ranks)
        {
            least = Math.Min(least, rank);
        }

        Llrs.MultiplyAdd(ranks, 1, 1 - least);
    }
}
