using OxyPlot;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>The Tanner graph of a trace, as received and after the last iteration: checks above, bits below.</summary>
internal static class TannerGraphFigure
{
    private const double Spacing = 44;
    private const double Radius = 13;

    public static Drawing Create(DecoderTrace trace)
    {
        double width = Math.Max(420, (Math.Max(trace.Matrix.Rows, trace.Matrix.Columns) * Spacing) + 40);
        return new Drawing([Panel(trace, trace.Steps[0]), Panel(trace, trace.Steps[^1])], width, 330);
    }

    private static PlotModel Panel(DecoderTrace trace, TraceStep step)
    {
        int failing = step.Syndrome.Count(fails => fails);
        PlotModel model = Drawing.NewModel();
        model.Title = step.Iteration == 0 ? "As received" : $"After iteration {Cells.Text(step.Iteration)}";
        model.Subtitle = failing switch
        {
            0 => "Every check is satisfied",
            1 => "1 unsatisfied check, filled",
            _ => $"{Cells.Text(failing)} unsatisfied checks, filled",
        };
        model.PlotAreaBorderThickness = default;
        model.Annotations.Add(new Diagram((context, area) => Draw(context, area, trace.Matrix, step)));
        return model;
    }

    private static void Draw(IRenderContext context, OxyRect area, ParityCheckMatrix matrix, TraceStep step)
    {
        const EdgeRenderingMode Smooth = EdgeRenderingMode.PreferGeometricAccuracy;
        OxyColor alarm = Palette.Color(1);
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (Circulant one in matrix.BlockRow(row))
            {
                (OxyColor color, double thickness) = step.Syndrome[row] ? (alarm, 1.8) : (OxyColors.Gray, 1);
                context.DrawLine([Check(row), Bit(one.BlockColumn)], color, thickness, Smooth);
            }
        }

        for (int row = 0; row < matrix.Rows; row++)
        {
            context.DrawRectangle(
                Around(Check(row)),
                step.Syndrome[row] ? alarm : OxyColors.White,
                OxyColors.Black,
                1.2,
                Smooth
            );
            Label(Check(row), 0, step.Syndrome[row] ? "1" : "0");
            Label(Check(row), -1, $"c{Cells.Text(row + 1)}");
        }

        for (int column = 0; column < matrix.Columns; column++)
        {
            context.DrawEllipse(Around(Bit(column)), OxyColors.White, OxyColors.Black, 1.2, Smooth);
            Label(Bit(column), 0, step.Decisions[column] ? "1" : "0");
            Label(Bit(column), 1, $"b{Cells.Text(column + 1)}");
        }

        ScreenPoint Check(int row) =>
            new(area.Left + (area.Width * (row + 0.5) / matrix.Rows), area.Top + (3 * Radius));
        ScreenPoint Bit(int column) =>
            new(area.Left + (area.Width * (column + 0.5) / matrix.Columns), area.Bottom - (3 * Radius));
        static OxyRect Around(ScreenPoint centre) => Diagram.Around(centre, Radius);
        void Label(ScreenPoint node, int side, string text) =>
            Diagram.Label(
                context,
                node + new ScreenVector(0, side * 2 * Radius),
                text,
                side == 0 ? OxyColors.Black : Palette.Neutral,
                13
            );
    }
}
