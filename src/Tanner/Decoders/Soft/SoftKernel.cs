namespace Tanner;

/// <summary>One iteration of a soft decoder, compiled for a rule, schedule, precision and vector width.</summary>
internal abstract unsafe class SoftKernel
{
    /// <param name="beliefs">The memory that the layout describes.</param>
    /// <param name="messages">A vector for each row, vector and edge in turn.</param>
    /// <param name="keep">A vector that is zero in the lanes of new frames, whose old messages then count as zero.</param>
    public abstract void Iterate(byte* beliefs, byte* messages, byte* keep);

    public static SoftKernel Create(BeliefLayout layout, DecoderOptions options)
    {
        Factory factory = new(layout, options);
        Simd.RunAllowingPairs(ref factory, layout.VectorBytes);
        return factory.Kernel!;
    }

    private struct Factory(BeliefLayout layout, DecoderOptions options) : IVectorJob
    {
        public SoftKernel? Kernel { get; private set; }

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> =>
            Kernel = options.Algorithm == DecoderAlgorithm.SumProduct ? WithRule<TVector, FloatArithmetic<TVector>, SumProductRule<TVector>>()
                : options.EffectivePrecision == DecoderPrecision.Int8 ? WithArithmetic<TVector, Int8Arithmetic<TVector>>()
                : WithArithmetic<TVector, FloatArithmetic<TVector>>();

        private readonly SoftKernel WithArithmetic<TVector, TMath>()
            where TVector : unmanaged, ISimd<TVector>
            where TMath : struct, ILlrArithmetic<TVector> => options.Algorithm switch
            {
                DecoderAlgorithm.MinStar => WithRule<TVector, TMath, MinimumRule<TVector, TMath, MinStar<TVector, TMath>>>(),
                DecoderAlgorithm.NormalizedMinSum => WithRule<TVector, TMath, MinimumRule<TVector, TMath, NormalizedMinSum<TVector, TMath>>>(),
                _ => WithRule<TVector, TMath, MinimumRule<TVector, TMath, OffsetMinSum<TVector, TMath>>>(),
            };

        private readonly SoftKernel WithRule<TVector, TMath, TRule>()
            where TVector : unmanaged, ISimd<TVector>
            where TMath : struct, ILlrArithmetic<TVector>
            where TRule : struct, ICheckRule<TRule, TVector> => options.Schedule == DecoderSchedule.Layered
                ? new MessagePassingKernel<TVector, TMath, TRule, Layered>(layout, options)
                : new MessagePassingKernel<TVector, TMath, TRule, Flooding>(layout, options);
    }
}
