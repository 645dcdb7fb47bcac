using OxyPlot;
using OxyPlot.Annotations;

namespace Tanner.Reporting;

/// <summary>An annotation that is drawn by a function, for pictures that are not charts.</summary>
internal sealed class Diagram(Action<IRenderContext, OxyRect> draw) : Annotation
{
    public override OxyRect GetClippingRect() => PlotModel.PlotArea;

    public override void Render(IRenderContext rc) => draw(rc, PlotModel.PlotArea);
}
