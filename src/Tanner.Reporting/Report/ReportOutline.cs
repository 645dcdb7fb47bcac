using Tanner.Simulation;

namespace Tanner.Reporting;

/// <param name="Name">Unique in the report, and safe as a file name.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Figure">The drawing.</param>
internal sealed record ReportFigure(string Name, string Caption, Figure Figure);

/// <summary>The figures of one code at one rate, or at all its rates.</summary>
internal sealed record ReportSection(string Id, string Code, string Rate, IReadOnlyList<Curve> Curves, IReadOnlyList<ReportFigure> Figures, bool IsOverview);

/// <summary>Sorts results by code and rate, and decides which figures each gets.</summary>
internal static class ReportOutline
{
    public const int MaxCurves = 256;

    public static List<ReportSection> Of(IReadOnlyList<Curve> curves, FigureOptions options)
    {
        Require.InRange(curves.Count, 1, MaxCurves, "The number of curves in a report");
        options = options with { Crop = true };
        List<ReportSection> sections = [];
        foreach (IGrouping<(string Code, int, bool), Curve> code in curves.GroupBy(curve => (curve.Settings.CodeName, curve.Settings.MessageLength, curve.Settings.Channel.TakesProbability())))
        {
            Curve[][] rates = [.. code.GroupBy(curve => curve.Settings.Comparable).Select(rate => rate.ToArray()).OrderBy(rate => rate[0].Settings.Rate)];
            if (rates.Length > 1 && code.Count() <= ResultFigures.MaxCurves)
            {
                Add("all rates", [.. rates.SelectMany(rate => rate)], isOverview: true);
            }

            Array.ForEach(rates, rate => Add($"rate {CurveLabels.RateOf(rate[0].Settings)}", rate, isOverview: false));

            void Add(string rate, Curve[] members, bool isOverview)
            {
                string id = Slug($"{code.Key.Code} {rate}");
                id += sections.Exists(section => section.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) ? $"-{sections.Count}" : "";
                IEnumerable<(string Name, string Caption, FigureKind Kind, Curve[] Curves)> plans = isOverview ? Overview(members) : OneRate(members);
                if (SoftGain.In(members).Any())
                {
                    plans = plans.Append(("gain", "Hard beside soft decisions, with the gain", FigureKind.Gain, members));
                }

                ReportFigure[] figures = [.. plans.Select(plan => new ReportFigure($"{id}-{plan.Name}", plan.Caption, ResultFigures.Create(plan.Curves, options with { Kind = plan.Kind })))];
                sections.Add(new ReportSection(id, code.Key.Code, rate, members, figures, isOverview));
            }
        }

        return sections;
    }

    private static IEnumerable<(string, string, FigureKind, Curve[])> Overview(Curve[] curves) =>
        from decoder in curves.GroupBy(curve => curve.Settings.Decoder.Algorithm)
        from figure in Basic([.. decoder])
        select ($"{Names.Of(decoder.Key)}-{figure.Name}", $"{figure.Caption}: {Names.Of(decoder.Key)}", figure.Kind, figure.Curves);

    private static IEnumerable<(string, string, FigureKind, Curve[])> OneRate(Curve[] curves) =>
    [
        .. Basic(curves),
        ("limits", "The curves beside every bound that applies, and beside uncoded BPSK", FigureKind.Limits, curves),
        .. curves.Chunk(ResultFigures.MaxPanels).Select((some, i) => (i == 0 ? "iterations" : $"iterations-{i + 1}", "Success against the iteration", FigureKind.Iterations, some)),
    ];

    private static (string Name, string Caption, FigureKind Kind, Curve[] Curves)[] Basic(Curve[] curves) =>
        [("bler", "Block error rate", FigureKind.Bler, curves), ("ber", "Bit error rate", FigureKind.Ber, curves), ("success", "Success probability", FigureKind.Success, curves)];

    private static string Slug(string text) => string.Concat(text.TakeLast(80).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-')).Trim('-');
}
