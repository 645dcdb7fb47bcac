using OxyPlot;
using OxyPlot.Annotations;

namespace Tanner.Reporting;

/// <summary>An annotation that is drawn by a function, for pictures that are not charts.</summary>
internal sealed class Diagram(Action<IRenderContext, OxyRect> draw) : Annotation
{
    public static OxyRect Around(ScreenPoint centre, double radius) =>
        new(centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius);

    public static void Label(IRenderContext context, ScreenPoint centre, string text, OxyColor color, double size) =>
        context.DrawText(
            centre,
            text,
            color,
            SkiaSurface.FontFamily,
            size,
            FontWeights.Normal,
            0,
            HorizontalAlignment.Center,
            VerticalAlignment.Middle
        );

    public override OxyRect GetClippingRect() => PlotModel.PlotArea;

    public override void Render(IRenderContext rc) => draw(rc, PlotModel.PlotArea);
}
