using OxyPlot;

namespace Tanner.Reporting;

/// <summary>
/// Colours that stay distinct with any kind of colour blindness, and markers that do so in black and white.
/// </summary>
internal static class Palette
{
    public static readonly OxyColor Neutral = OxyColor.FromRgb(80, 80, 80);

    // Okabe and Ito's set, less the yellow, which is too faint for a line.
    private static readonly uint[] Distinct = [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000];

    // The darker part of viridis, then on to red, as a figure of several panels can hold dozens of values.
    private static readonly uint[] Ordered =
    [
        0x440154,
        0x3B52B5,
        0x1F93B0,
        0x22A060,
        0x9DB82C,
        0xE69F00,
        0xD5401F,
        0x7A0403,
    ];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Diamond,
        MarkerType.Triangle,
        MarkerType.Cross,
        MarkerType.Star,
    ];

    public static OxyColor Color(int index) => Opaque(Distinct[index % Distinct.Length]);

    /// <summary>For things that have an order.</summary>
    public static OxyColor Ramp(int index, int count)
    {
        double position = count == 1 ? 0 : (double)index / (count - 1) * (Ordered.Length - 1);
        int lower = Math.Min((int)position, Ordered.Length - 2);
        return OxyColor.Interpolate(Opaque(Ordered[lower]), Opaque(Ordered[lower + 1]), position - lower);
    }

    /// <summary>
    /// For the bounds of up to three channel models: black, grey and brown, which no measured curve has before its
    /// seventh.
    /// </summary>
    public static OxyColor Bound(int index) =>
        Opaque(
            index switch
            {
                0 => 0x202020,
                1 => 0x909090,
                _ => 0x8C5A00,
            }
        );

    public static MarkerType Marker(int index) => Markers[index % Markers.Length];

    private static OxyColor Opaque(uint rgb) => OxyColor.FromUInt32(0xFF000000 | rgb);
}
