using OxyPlot;
using Tanner.Simulation;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>The commonest kinds of failure as subgraphs: the wrong bits, and the checks that they are in.</summary>
internal static class FailureFigure
{
    private const int MostPanels = 4;
    private const int MostBits = 60;
    private const double BitRadius = 12;
    private const double CheckRadius = 4.5;

    /// <summary>It takes the cleanest point of the file's first curve.</summary>
    public static Drawing Create(List<FailureRow> rows)
    {
        FailureRow[] ofCurve = [.. rows.Where(row => row.CurveId == rows[0].CurveId)];
        double? cleanest = ofCurve.MaxBy(row => row.IsProbability ? -row.Point : row.Point)?.Point;
        IEnumerable<FailureRow> small = ofCurve.Where(row =>
            row.Point == cleanest && row.Example?.WrongBits is > 0 and <= MostBits
        );
        PlotModel[] panels = [.. small.OrderByDescending(row => row.Share).Take(MostPanels).Select(Panel)];
        if (panels.Length == 0)
        {
            Require.Fail(
                $"The cleanest point has no failure of at most {MostBits} wrong bits to draw. Go further down the curve."
            );
        }

        return new Drawing(panels, 420, 450);
    }

    private static PlotModel Panel(FailureRow row)
    {
        PlotModel model = Drawing.NewModel();
        string kind =
            row.Size.B == 0
                ? Invariant($"Codeword of weight {row.Size.A}")
                : Invariant($"({row.Size.A}, {row.Size.B}) set");
        string point = row.IsProbability ? Invariant($"p = {row.Point}") : Invariant($"{row.Point} dB");
        model.Title = $"{kind}: {Cells.Text(Cells.Round(100 * row.Share, 2))} % at {point}";
        model.Subtitle = "Circles: wrong bits. Filled squares: unsatisfied checks";
        model.PlotAreaBorderThickness = default;
        model.Annotations.Add(new Diagram((context, area) => Draw(context, area, row.Example!)));
        return model;
    }

    private static void Draw(IRenderContext context, OxyRect area, FailurePattern pattern)
    {
        const EdgeRenderingMode Smooth = EdgeRenderingMode.PreferGeometricAccuracy;
        int bits = pattern.WrongBits;
        List<int> checks = [.. pattern.Checks.SelectMany(rows => rows).Distinct()];
        (int Bit, int Check)[] edges =
        [
            .. pattern.Checks.SelectMany((rows, bit) => rows.Select(row => (bit, bits + checks.IndexOf(row)))),
        ];
        ScreenPoint[] nodes = GraphLayout.Place(
            bits + checks.Count,
            edges,
            area.Deflate(new OxyThickness(BitRadius + 2))
        );
        foreach ((int bit, int check) in edges)
        {
            context.DrawLine(
                [nodes[bit], nodes[check]],
                IsUnsatisfied(check) ? Palette.Color(1) : OxyColors.Gray,
                1,
                Smooth
            );
        }

        for (int check = bits; check < nodes.Length; check++)
        {
            OxyColor fill = IsUnsatisfied(check) ? Palette.Color(1) : OxyColors.White;
            context.DrawRectangle(Diagram.Around(nodes[check], CheckRadius), fill, OxyColors.Black, 1, Smooth);
        }

        for (int bit = 0; bit < bits; bit++)
        {
            context.DrawEllipse(Diagram.Around(nodes[bit], BitRadius), OxyColors.White, Palette.Color(0), 1.4, Smooth);
            Diagram.Label(context, nodes[bit], Cells.Text(pattern.Bits[bit] + 1), OxyColors.Black, 9);
        }

        bool IsUnsatisfied(int check) => edges.Count(edge => edge.Check == check) % 2 == 1;
    }
}
