using OxyPlot;
using SkiaSharp;

namespace Tanner.Reporting;

internal enum FigureFormat
{
    Svg,
    Png,
    Pdf,
}

/// <summary>A finished drawing: panels of one size in CSS pixels, two to a row.</summary>
internal sealed record Figure(IReadOnlyList<PlotModel> Panels, double PanelWidth, double PanelHeight)
{
    private const int PanelsInRow = 2;
    private const float PngPixelsPerUnit = 2.5f;
    private const float PdfPointsPerUnit = 0.75f;

    public double Width => PanelWidth * Math.Min(Panels.Count, PanelsInRow);

    public double Height => PanelHeight * ((Panels.Count + PanelsInRow - 1) / PanelsInRow);

    public static FigureFormat? FormatOf(string path) => Names.Find<FigureFormat>(Path.GetExtension(path).TrimStart('.'));

    /// <summary>Makes a user's text safe to draw: on one line, legal in XML, and free of OxyPlot's marks for subscripts.</summary>
    public static string Plain(string text, int maxLength = 60)
    {
        string clean = string.Concat(text.EnumerateRunes().Take(maxLength).Select(rune => System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));
        return clean.Replace('{', '(').Replace('}', ')') + (clean.Length < text.Length ? "…" : "");
    }

    public static PlotModel NewModel() => new()
    {
        DefaultFont = SkiaSurface.FontFamily,
        DefaultFontSize = 13,
        TitleFontSize = 15,
        TitleFontWeight = FontWeights.Normal,
        SubtitleFontSize = 12,
        SubtitleColor = OxyColor.FromRgb(70, 70, 70),
        ClipTitle = false,
        Padding = new OxyThickness(8, 8, 20, 8),
        Culture = System.Globalization.CultureInfo.InvariantCulture,
    };

    public void Save(string path) => AtomicFile.Write(path, stream => Write(stream, FormatOf(path)!.Value));

    public void Write(Stream stream, FigureFormat format)
    {
        switch (format)
        {
            case FigureFormat.Svg:
                stream.Write(SvgDocument.Render(this));
                break;
            case FigureFormat.Png:
                using (SKBitmap bitmap = new((int)(Width * PngPixelsPerUnit), (int)(Height * PngPixelsPerUnit), isOpaque: true))
                using (SKCanvas canvas = new(bitmap))
                {
                    Draw(canvas, PngPixelsPerUnit);
                    using SKPixmap pixels = bitmap.PeekPixels();
                    using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, 4))!;
                    png.SaveTo(stream);
                }

                break;
            default:
                // Through memory, as an exception from the stream could not cross Skia's native frames.
                using (MemoryStream pdf = new())
                {
                    using (SKDocument document = SKDocument.CreatePdf(pdf))
                    {
                        Draw(document.BeginPage((float)Width * PdfPointsPerUnit, (float)Height * PdfPointsPerUnit), PdfPointsPerUnit);
                        document.Close();
                    }

                    pdf.WriteTo(stream);
                }

                break;
        }
    }

    public void Render(IRenderContext context)
    {
        for (int i = 0; i < Panels.Count; i++)
        {
            IPlotModel model = Panels[i];
            model.Update(updateData: true);
            model.Render(context, new OxyRect(i % PanelsInRow * PanelWidth, i / PanelsInRow * PanelHeight, PanelWidth, PanelHeight));

            // OxyPlot would draw the exception into the picture.
            if (Panels[i].GetLastPlotException() is Exception error)
            {
                throw new InvalidOperationException("The figure could not be drawn.", error);
            }
        }
    }

    private void Draw(SKCanvas canvas, float scale)
    {
        canvas.Clear(SKColors.White);
        canvas.Scale(scale);
        Render(new SkiaSurface(canvas));
    }
}
