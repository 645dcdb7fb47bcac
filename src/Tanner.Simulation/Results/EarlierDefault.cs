namespace Tanner.Simulation;

/// <summary>
/// The default decoder was once min-star. A run that names no decoder carries such results on under it.
/// </summary>
internal static class EarlierDefault
{
    private const DecoderAlgorithm Earlier = DecoderAlgorithm.MinStar;
    private const DecoderAlgorithm Current = DecoderAlgorithm.SoftMin;

    /// <summary>
    /// Whether the earlier default comes before the current one. A file keeps its curves in the order of their start.
    /// </summary>
    public static bool Began(IEnumerable<PointResult> rows) =>
        rows.Select(row => row.Curve.Decoder.Algorithm).FirstOrDefault(used => used is Earlier or Current, Current)
        == Earlier;

    public static DecoderOptions InPlaceOfCurrent(DecoderOptions decoder) =>
        decoder.Algorithm == Current ? decoder with { Algorithm = Earlier } : decoder;

    public static string Notice(string? path) =>
        $"{path} was begun under {Names.Of(Earlier)}, so this run uses it too. "
        + $"For today's default, add --decoder {Names.Of(Current)}.";
}
