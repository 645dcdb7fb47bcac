namespace Tanner.Simulation;

/// <summary>Spells a curve's settings as the command that runs it, less the points and the stopping rule.</summary>
internal static class CurveCommand
{
    /// <param name="curve">The settings.</param>
    /// <param name="codeOptions">The options that choose the code.</param>
    public static string For(CurveSettings curve, string codeOptions)
    {
        DecoderOptions decoder = curve.Decoder;
        DecoderOptions usual = new DecoderOptions { Algorithm = decoder.Algorithm }.Canonical();
        string[] words =
        [
            "tanner simulate",
            codeOptions,
            $"--decoder {Names.Of(decoder.Algorithm)}",
            Unless(decoder.Schedule == usual.Schedule, "--schedule", Names.Of(decoder.Schedule)),
            Unless(decoder.Precision == usual.Precision, "--precision", Names.Of(decoder.EffectivePrecision)),
            Unless(decoder.RowOrder is null, "--row-order", Names.Of(decoder.EffectiveRowOrder)),
            Unless(decoder.MaxIterations == usual.MaxIterations, "--iterations", decoder.MaxIterations),
            Unless(decoder.Scale == usual.Scale, "--scale", decoder.Scale),
            Unless(decoder.Offset == usual.Offset, "--offset", decoder.Offset),
            Unless(decoder.OsdOrder is null, "--osd", decoder.OsdOrder ?? 0),
            decoder.StopEarly ? "" : "--no-early-stop",
            Unless(curve.Channel == ChannelKind.Awgn, "--channel", Names.Of(curve.Channel)),
            Unless(curve.Demapper == Demapper.Exact, "--demapper", Names.Of(curve.Demapper)),
            Unless(curve.Harq.Length == 0, "--harq", string.Join(',', curve.Harq.ToCharArray())),
            Unless(curve.Convention == Convention.Standard, "--convention", Names.Of(curve.Convention)),
            Unless(!curve.IsEstimated, "--method", Names.Of(curve.Method)),
            Unless(curve.Seed == 1, "--seed", curve.Seed),
        ];
        return string.Join(' ', words.Where(word => word.Length > 0));

        static string Unless(bool isDefault, string option, object value) =>
            isDefault ? "" : $"{option} {Cells.Text(value)}";
    }

    /// <summary>Each option with its value, without the dashes.</summary>
    public static string[] Options(CurveSettings curve) => curve.Command.Split(" --")[1..];
}
