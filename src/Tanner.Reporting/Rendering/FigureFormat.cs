namespace Tanner.Reporting;

/// <summary>The forms of a figure's file.</summary>
public enum FigureFormat
{
    /// <summary>Vectors, with text that is still text, in the viewer's font.</summary>
    Svg,

    /// <summary>Pixels.</summary>
    Png,

    /// <summary>Vectors, with the font embedded.</summary>
    Pdf,
}
