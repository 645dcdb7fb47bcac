using OxyPlot;
using OxyPlot.Series;

namespace Tanner.Reporting;

/// <summary>
/// A measured curve: a line with markers, bars for confidence limits, and arrows for points that are only upper bounds.
/// </summary>
internal sealed class MeasuredSeries : LineSeries
{
    private const double CapWidth = 3;
    private const double ArrowLength = 13;

    public MeasuredSeries(string? label, OxyColor color, MarkerType marker)
    {
        Title = label;
        Color = MarkerFill = MarkerStroke = color;
        MarkerType = marker;
        MarkerSize = marker == MarkerType.Square ? 2.6 : 3.1;
        StrokeThickness = 1.6;
    }

    public List<(double X, double Low, double High)> Bars { get; } = [];

    public List<DataPoint> UpperBounds { get; } = [];

    /// <summary>An estimate is dashed, with hollow markers, so that nobody takes it for a count.</summary>
    public MeasuredSeries AsEstimate()
    {
        Dashes = [3, 2];
        MarkerFill = OxyColors.White;
        MarkerStrokeThickness = 1.2;
        return this;
    }

    public override void Render(IRenderContext rc)
    {
        foreach ((double x, double low, double high) in Bars)
        {
            ScreenPoint bottom = this.Transform(x, Math.Max(low, YAxis.ActualMinimum / 10));
            ScreenPoint top = this.Transform(x, high);
            Stroke(bottom, top);
            Cap(bottom);
            Cap(top);
        }

        foreach (DataPoint bound in UpperBounds)
        {
            ScreenPoint top = this.Transform(bound);
            ScreenPoint tip = top + new ScreenVector(0, ArrowLength);
            Cap(top);
            Stroke(top, tip);
            Stroke(tip + new ScreenVector(-CapWidth, -5), tip, tip + new ScreenVector(CapWidth, -5));
        }

        base.Render(rc);

        void Stroke(params ScreenPoint[] points) =>
            rc.DrawLine(points, Color, 1.1, EdgeRenderingMode.PreferGeometricAccuracy);
        void Cap(ScreenPoint at) => Stroke(at + new ScreenVector(-CapWidth, 0), at + new ScreenVector(CapWidth, 0));
    }
}
