using System.Globalization;
using System.Text;
using OxyPlot;
using SkiaSharp;

namespace Tanner.Reporting;

/// <summary>A finished drawing: panels of one size, two to a row.</summary>
internal sealed record Drawing(IReadOnlyList<PlotModel> Panels, double PanelWidth, double PanelHeight)
{
    /// <summary>At their natural size, a drawing's units are CSS pixels.</summary>
    public const double CssPixelsInInch = 96;

    private const double PointsInInch = 72;
    private const int PanelsInRow = 2;

    public double UnitsInInch { get; init; } = CssPixelsInInch;

    /// <summary>For PNG.</summary>
    public double PixelsInInch { get; init; } = 240;

    public double Width => PanelWidth * Grid(Panels.Count).Columns;

    public double Height => PanelHeight * Grid(Panels.Count).Rows;

    public static (int Columns, int Rows) Grid(int panels) =>
        (Math.Min(panels, PanelsInRow), (panels + PanelsInRow - 1) / PanelsInRow);

    /// <summary>
    /// Makes a user's text safe to draw: on one line, legal in XML, and free of OxyPlot's marks for subscripts.
    /// </summary>
    public static string Plain(string text, int maxLength = 60)
    {
        string clean = string.Concat(text.EnumerateRunes().Take(maxLength).Select(Drawable));
        return clean.Length < text.Length ? clean + "…" : clean;

        static string Drawable(Rune rune) =>
            rune.Value switch
            {
                '{' => "(",
                '}' => ")",
                0xFFFE or 0xFFFF => " ",
                _ => Rune.IsControl(rune) ? " " : rune.ToString(),
            };
    }

    public static PlotModel NewModel() =>
        new()
        {
            DefaultFont = SkiaSurface.FontFamily,
            DefaultFontSize = 13,
            TitleFontSize = 15,
            TitleFontWeight = FontWeights.Normal,
            SubtitleFontSize = 12,
            SubtitleColor = OxyColor.FromRgb(70, 70, 70),
            ClipTitle = false,
            Padding = new OxyThickness(8, 8, 20, 8),
            Culture = CultureInfo.InvariantCulture,
        };

    /// <summary>It goes through memory, as an exception from a stream could not cross Skia's native frames.</summary>
    public byte[] ToBytes(FigureFormat format) =>
        format switch
        {
            FigureFormat.Svg => SvgDocument.Render(Width, Height, CssPixelsInInch / UnitsInInch, Render),
            FigureFormat.Png => ToPng(),
            _ => ToPdf(),
        };

    private byte[] ToPng()
    {
        double scale = PixelsInInch / UnitsInInch;
        using SKBitmap bitmap = new((int)Math.Round(Width * scale), (int)Math.Round(Height * scale), isOpaque: true);
        using SKCanvas canvas = new(bitmap);
        Draw(canvas, scale);
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, 4))!;
        return PngResolution.Add(png.AsSpan(), PixelsInInch);
    }

    private byte[] ToPdf()
    {
        double scale = PointsInInch / UnitsInInch;
        using MemoryStream pdf = new();
        using (SKDocument document = SKDocument.CreatePdf(pdf))
        {
            SKCanvas page = document.BeginPage((float)(Width * scale), (float)(Height * scale));
            Draw(page, scale);
            document.Close();
        }

        return pdf.ToArray();
    }

    private void Draw(SKCanvas canvas, double scale)
    {
        canvas.Clear(SKColors.White);
        canvas.Scale((float)scale);
        Render(new SkiaSurface(canvas));
    }

    private void Render(IRenderContext context)
    {
        foreach ((int index, PlotModel panel) in Panels.Index())
        {
            (int row, int column) = Math.DivRem(index, PanelsInRow);
            IPlotModel model = panel;
            model.Update(updateData: true);
            model.Render(context, new OxyRect(column * PanelWidth, row * PanelHeight, PanelWidth, PanelHeight));

            // OxyPlot would draw the exception into the picture.
            if (panel.GetLastPlotException() is Exception error)
            {
                throw new InvalidOperationException("The figure could not be drawn.", error);
            }
        }
    }
}
