namespace Tanner;

/// <summary>One iteration of a soft decoder, compiled for a rule, schedule, precision and vector width.</summary>
internal abstract unsafe class SoftKernel
{
    /// <param name="beliefs">The memory that the layout describes.</param>
    /// <param name="messages">A vector for each row, vector and edge in turn.</param>
    /// <param name="keep">
    /// A vector that is zero in the lanes of new frames, whose old messages then count as zero. Null if there are none.
    /// </param>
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
            Kernel = (options.EffectivePrecision, options.Algorithm) switch
            {
                (DecoderPrecision.Float, DecoderAlgorithm.SumProduct) => WithRule<
                    TVector,
                    FloatArithmetic<TVector>,
                    SumProductRule<TVector>
                >(),
                (DecoderPrecision.Float, DecoderAlgorithm.MinStar) => WithRule<
                    TVector,
                    FloatArithmetic<TVector>,
                    FloatMinStarRule<TVector>
                >(),
                (DecoderPrecision.Float, _) => WithArithmetic<TVector, FloatArithmetic<TVector>>(),
                _ => WithArithmetic<TVector, Int8Arithmetic<TVector>>(),
            };

        private readonly SoftKernel WithArithmetic<TVector, TMath>()
            where TVector : unmanaged, ISimd<TVector>
            where TMath : struct, ILlrArithmetic<TVector> =>
            options.Algorithm switch
            {
                DecoderAlgorithm.SumProduct => WithRule<TVector, TMath, BoxPlusRule<TVector, TMath>>(),
                DecoderAlgorithm.SoftMin => WithVariant<TVector, TMath, SoftMin<TVector, TMath>>(),
                DecoderAlgorithm.MinStar => WithVariant<TVector, TMath, MinStar<TVector, TMath>>(),
                DecoderAlgorithm.NormalizedMinSum => WithVariant<TVector, TMath, NormalizedMinSum<TVector, TMath>>(),
                _ => WithVariant<TVector, TMath, OffsetMinSum<TVector, TMath>>(),
            };

        private readonly SoftKernel WithVariant<TVector, TMath, TVariant>()
            where TVector : unmanaged, ISimd<TVector>
            where TMath : struct, ILlrArithmetic<TVector>
            where TVariant : struct, IMinimumVariant<TVector> =>
            WithRule<TVector, TMath, MinimumRule<TVector, TMath, TVariant>>();

        private readonly SoftKernel WithRule<TVector, TMath, TRule>()
            where TVector : unmanaged, ISimd<TVector>
            where TMath : struct, ILlrArithmetic<TVector>
            where TRule : unmanaged, ICheckRule<TVector> =>
            options.Schedule == DecoderSchedule.Layered
                ? new MessagePassingKernel<TVector, TMath, TRule, Yes>(layout, options)
                : new MessagePassingKernel<TVector, TMath, TRule, No>(layout, options);
    }
}
