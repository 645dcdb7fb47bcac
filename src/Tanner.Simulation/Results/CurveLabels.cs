using static System.FormattableString;

namespace Tanner.Simulation;

/// <summary>
/// Words for a set of curves: what they share makes the title, and what tells them apart labels each.
/// </summary>
internal sealed class CurveLabels
{
    private static readonly Func<CurveSettings, string>[] CodeTraits =
    [
        curve => curve.CodeName,
        curve => Invariant($"k = {curve.MessageLength}"),
        curve => Invariant($"n = {curve.TransmittedLength}"),
        curve => $"rate {RateOf(curve)}",
    ];

    private static readonly Func<CurveSettings, string>[] LinkTraits =
    [
        curve => DecoderName(curve.Decoder),
        curve => curve.Decoder.IsHard ? "" : Names.Of(curve.Decoder.Schedule),
        curve => curve.Decoder.IsHard ? "" : Names.Of(curve.Decoder.EffectivePrecision),
        curve => curve.Decoder.RowOrder is RowOrder order ? $"{Names.Of(order)} rows" : "",
        curve => IterationLimit(curve.Decoder),
        curve => curve.Decoder.OsdOrder is int order ? Invariant($"OSD order {order}") : "",
        curve => curve.TakesProbability ? "" : Names.Of(curve.Modulation).ToUpperInvariant(),
        curve => curve.Demapper == Demapper.Exact ? "" : Names.Of(curve.Demapper),
        ChannelName,
        curve => curve.Harq.Length == 0 ? "" : $"HARQ {string.Join('-', curve.Harq.ToCharArray())}",
        curve => curve.IsCourse ? "course convention" : "",
        curve => curve.IsEstimated ? "estimated by splitting" : "",
    ];

    private readonly CurveSettings[] curves;
    private readonly Func<CurveSettings, string>[] differing;

    public CurveLabels(IEnumerable<CurveSettings> curves)
    {
        this.curves = [.. curves];

        // The rate says the same as n, more briefly. Seeds and options are named only if nothing else tells two curves
        // apart.
        Func<CurveSettings, string> length = CodeTraits[2];
        Func<CurveSettings, string>[] lastResorts =
        [
            length,
            curve => Invariant($"seed {curve.Seed}"),
            OwnOptions,
            curve => curve.CodeId,
        ];
        differing = [.. CodeTraits.Concat(LinkTraits).Where(trait => trait != length && Differs(trait))];
        foreach (Func<CurveSettings, string> trait in lastResorts)
        {
            IEnumerable<IEnumerable<CurveSettings>> sameLabel = this.curves.GroupBy(curve => Join(differing, curve));
            if (sameLabel.Any(alike => alike.DistinctBy(trait).Count() > 1))
            {
                differing = [.. differing, trait];
            }
        }
    }

    public string SharedCode => Join(CodeTraits.Where(trait => !Differs(trait)), curves[0]);

    public string SharedLink => Join(LinkTraits.Where(trait => !Differs(trait)), curves[0]);

    public static string CodeOf(CurveSettings curve) => Join(CodeTraits, curve);

    public static string LinkOf(CurveSettings curve) => Join(LinkTraits, curve);

    /// <summary>The nominal rate in the course convention, and otherwise k/n.</summary>
    public static string RateOf(CurveSettings curve) => Fraction.Describe(curve.NoiseRate);

    public string Of(CurveSettings curve) =>
        Join(differing, curve) is { Length: > 0 } label ? label : DecoderName(curve.Decoder);

    public static string DecoderName(DecoderOptions decoder) =>
        Names.Of(decoder.Algorithm)
        + decoder.Algorithm switch
        {
            DecoderAlgorithm.NormalizedMinSum => Invariant($" {decoder.Scale}"),
            DecoderAlgorithm.OffsetMinSum => Invariant($" {decoder.Offset}"),
            _ => "",
        };

    private static string IterationLimit(DecoderOptions decoder)
    {
        string iterations = Invariant($"{decoder.MaxIterations} iterations");
        return decoder.StopEarly ? iterations : $"exactly {iterations}";
    }

    private static string ChannelName(CurveSettings curve) =>
        curve.Channel switch
        {
            ChannelKind.AwgnHard => "AWGN, hard decisions",
            ChannelKind.Rayleigh => "Rayleigh",
            _ => Names.Of(curve.Channel).ToUpperInvariant(),
        };

    private static string Join(IEnumerable<Func<CurveSettings, string>> traits, CurveSettings curve) =>
        string.Join(", ", traits.Select(trait => trait(curve)).Where(text => text.Length > 0));

    private string OwnOptions(CurveSettings curve)
    {
        return string.Join(", ", CurveCommand.Options(curve).Where(option => !IsShared(option)));

        bool IsShared(string option) => curves.All(other => CurveCommand.Options(other).Contains(option));
    }

    private bool Differs(Func<CurveSettings, string> trait) => curves.DistinctBy(trait).Skip(1).Any();
}
