using OxyPlot;
using SkiaSharp;

namespace Tanner.Reporting;

/// <summary>
/// Lets OxyPlot draw on a Skia canvas. It stands in for OxyPlot.SkiaSharp, which can only use the system's fonts;
/// this one carries its own, so figures look the same on a machine that has none.
/// </summary>
internal sealed class SkiaSurface(SKCanvas? canvas) : ClippingRenderContext
{
    /// <summary>For SVG viewers. The embedded font has the same widths as the first three.</summary>
    public const string FontFamily = "Arial, Helvetica, Liberation Sans, sans-serif";

    private static readonly SKTypeface Typeface = SKTypeface.FromData(
        SKData.CreateCopy(Assets.Bytes("TannerSans.ttf"))
    );

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => DrawPath(points, close: false, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => DrawPath(points, close: true, fill, stroke, thickness, dashArray);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        if (canvas is null || string.IsNullOrEmpty(text))
        {
            return;
        }

        using SKFont font = Font(fontSize);
        using SKPaint paint = Paint(fill, SKPaintStyle.Fill);
        OxySize size = MeasureText(text, fontFamily, fontSize, fontWeight);
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotation);

        // Both alignments count -1, 0, 1 from the top left.
        double top = -size.Height * ((int)verticalAlignment + 1) / 2;
        foreach (string line in text.Split('\n'))
        {
            double left = -font.MeasureText(line) * ((int)horizontalAlignment + 1) / 2;
            canvas.DrawText(line, (float)left, (float)(top - font.Metrics.Ascent), font, paint);
            top += LineHeight(font);
        }

        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        using SKFont font = Font(fontSize);
        if (string.IsNullOrEmpty(text))
        {
            return default;
        }

        string[] lines = text.Split('\n');
        return new OxySize(lines.Max(line => font.MeasureText(line)), lines.Length * LineHeight(font));
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas?.Save();
        OxyRect area = clippingRectangle;
        canvas?.ClipRect(SKRect.Create((float)area.Left, (float)area.Top, (float)area.Width, (float)area.Height));
    }

    protected override void ResetClip() => canvas?.Restore();

    private static float LineHeight(SKFont font) => font.Metrics.Descent - font.Metrics.Ascent;

    private static SKFont Font(double size) =>
        new(Typeface, (float)size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    private static SKPaint Paint(OxyColor color, SKPaintStyle style) =>
        new()
        {
            Color = new SKColor(color.R, color.G, color.B, color.A),
            Style = style,
            IsAntialias = true,
        };

    private void DrawPath(
        IList<ScreenPoint> points,
        bool close,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        double[]? dashes
    )
    {
        if (canvas is null || points.Count < 2)
        {
            return;
        }

        using SKPath path = new();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close);
        if (fill.IsVisible())
        {
            using SKPaint paint = Paint(fill, SKPaintStyle.Fill);
            canvas.DrawPath(path, paint);
        }

        if (stroke.IsVisible() && thickness > 0)
        {
            float[]? lengths = dashes?.Select(dash => (float)(dash * thickness)).ToArray();
            using SKPathEffect? effect = lengths is null ? null : SKPathEffect.CreateDash(lengths, 0);
            using SKPaint paint = Paint(stroke, SKPaintStyle.Stroke);
            paint.StrokeWidth = (float)thickness;
            paint.StrokeJoin = SKStrokeJoin.Round;
            paint.PathEffect = effect;
            canvas.DrawPath(path, paint);
        }
    }
}
