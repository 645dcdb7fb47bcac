using OxyPlot;
using OxyPlot.Axes;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>A picture of H. In a large matrix a dot stands for a patch that holds at least one 1.</summary>
internal static class MatrixFigure
{
    private const double PlotWidth = 720;
    private const double LeastPlotHeight = 120;
    private const double SmallestDot = 1.2;

    public static Drawing Create(string name, ParityCheckMatrix matrix)
    {
        double plotHeight = Math.Round(
            Math.Clamp(PlotWidth * matrix.Rows / matrix.Columns, LeastPlotHeight, PlotWidth)
        );
        PlotModel model = Drawing.NewModel();
        model.Title = Drawing.Plain(name);
        string lifting = matrix.LiftingSize > 1 ? Invariant($", Z = {matrix.LiftingSize}") : "";
        model.Subtitle = Invariant($"{matrix.Rows} x {matrix.Columns}, {matrix.Ones} ones{lifting}");
        model.PlotMargins = new OxyThickness(72, 0, 10, 46);
        model.Axes.Add(Axis(AxisPosition.Bottom, "Column", matrix.Columns));
        model.Axes.Add(Axis(AxisPosition.Left, "Row", matrix.Rows));
        (model.Axes[1].StartPosition, model.Axes[1].EndPosition) = (1, 0);
        model.Annotations.Add(new Diagram((context, area) => Draw(context, area, matrix)));
        return new Drawing([model], PlotWidth + 110, plotHeight + 105);
    }

    private static LinearAxis Axis(AxisPosition position, string title, int count) =>
        new()
        {
            Position = position,
            Title = title,
            Minimum = 0.5,
            Maximum = count + 0.5,
            MinimumMajorStep = 1,
            MinorTickSize = 0,
            StringFormat = "0",
        };

    private static void Draw(IRenderContext context, OxyRect area, ParityCheckMatrix matrix)
    {
        int across = (int)Math.Min(matrix.Columns, area.Width / SmallestDot);
        int down = (int)Math.Min(matrix.Rows, area.Height / SmallestDot);
        SortedSet<int> dots = [];
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (Circulant block in matrix.BlockRow(row / matrix.LiftingSize))
            {
                int line = (int)((long)row * down / matrix.Rows);
                int place = (int)((long)matrix.ColumnOf(block, row) * across / matrix.Columns);

                // The spare place at the end of each line keeps runs from joining across lines.
                dots.Add((line * (across + 1)) + place);
            }
        }

        (double width, double height) = (area.Width / across, area.Height / down);
        foreach (BitRun run in BitRun.Join(dots))
        {
            (int line, int place) = Math.DivRem(run.Start, across + 1);
            OxyRect patch = new(area.Left + (place * width), area.Top + (line * height), run.Length * width, height);
            context.DrawRectangle(
                patch,
                Palette.Color(0),
                OxyColors.Undefined,
                0,
                EdgeRenderingMode.PreferGeometricAccuracy
            );
        }
    }
}
