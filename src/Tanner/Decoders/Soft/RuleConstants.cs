using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>What a check rule needs of the options.</summary>
internal struct RuleConstants<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>In LLR units, what soft-min takes off the mean of two magnitudes. It is a little over ln 2.</summary>
    private const double SoftMinOffset = 0.8;

    /// <summary>The largest magnitude of a message.</summary>
    public TVector Limit;

    public TVector BoxPlusTable;

    /// <summary>The rule's offset or factor.</summary>
    public TVector Correction;

    [MethodImpl(Inline)]
    public static unsafe RuleConstants<TVector> Load(RuleConstants<TVector>* stored) =>
        new()
        {
            Limit = TVector.LoadRepeating(&stored->Limit),
            BoxPlusTable = TVector.LoadRepeating(&stored->BoxPlusTable),
            Correction = TVector.LoadRepeating(&stored->Correction),
        };

    public static RuleConstants<TVector> Of<TMath>(DecoderOptions options)
        where TMath : ILlrArithmetic<TVector> =>
        new()
        {
            Limit = TMath.MessageLimit(options),
            BoxPlusTable = TMath.BoxPlusTable(options),
            Correction = options.Algorithm switch
            {
                DecoderAlgorithm.SoftMin => TMath.Amount(SoftMinOffset, options),
                DecoderAlgorithm.OffsetMinSum => TMath.Amount(options.Offset, options),
                DecoderAlgorithm.NormalizedMinSum => TMath.Factor(options.Scale),
                _ => default,
            },
        };
}
