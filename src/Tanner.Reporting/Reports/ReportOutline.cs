using Tanner.Simulation;

namespace Tanner.Reporting;

/// <param name="Name">Unique in the report, and safe as a file name.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Drawing">The picture.</param>
internal sealed record ReportFigure(string Name, string Caption, Drawing Drawing);

/// <summary>The figures of one code at one rate, or at all its rates.</summary>
internal sealed record ReportSection(
    string Id,
    string Code,
    string Rate,
    IReadOnlyList<Curve> Curves,
    IReadOnlyList<ReportFigure> Figures,
    bool IsOverview
);

/// <summary>Sorts results by code and rate, and decides which figures each gets.</summary>
internal sealed class ReportOutline
{
    public const int MaxCurves = 256;

    private readonly List<ReportSection> sections = [];
    private readonly FigureOptions options;

    public ReportOutline(IReadOnlyList<Curve> curves, FigureOptions options)
    {
        Require.InRange(curves.Count, 1, MaxCurves, "The number of curves in a report");
        this.options = options with { Kind = FigureKind.Bler, Title = null, Crop = true };
        foreach (IEnumerable<Curve> code in curves.GroupBy(curve => CodeOf(curve.Settings)))
        {
            AddCode([.. code]);
        }

        Story = TellStory();
    }

    public IReadOnlyList<ReportSection> Sections => sections;

    /// <summary>The figure that the report opens with.</summary>
    public ReportFigure Story { get; }

    public IEnumerable<ReportFigure> Figures => sections.SelectMany(section => section.Figures).Prepend(Story);

    private static (string, int, bool) CodeOf(CurveSettings curve) =>
        (curve.CodeName, curve.MessageLength, curve.TakesProbability);

    private static IEnumerable<Plan> Overview(Curve[] curves) =>
        from decoder in curves.GroupBy(curve => Names.Of(curve.Settings.Decoder.Algorithm))
        from plan in Basic([.. decoder])
        select plan with
        {
            Name = $"{decoder.Key}-{plan.Name}",
            Caption = $"{plan.Caption}: {decoder.Key}",
        };

    private static IEnumerable<Plan> OneRate(Curve[] curves)
    {
        const string LimitsCaption = "The curves beside every bound that applies, and beside uncoded BPSK";
        Plan limits = new("limits", LimitsCaption, FigureKind.Limits, curves);
        Curve[] counted = Array.FindAll(curves, curve => !curve.Settings.IsEstimated);
        return [.. Basic(curves), limits, .. counted.Chunk(ResultFigures.MaxPanels).Select(Iterations)];

        static Plan Iterations(Curve[] some, int index)
        {
            string name = index == 0 ? "iterations" : $"iterations-{index + 1}";
            return new(name, "Success against the iteration", FigureKind.Iterations, some);
        }
    }

    private static Plan[] Basic(Curve[] curves) =>
        [
            new("bler", "Block error rate", FigureKind.Bler, curves),
            new("ber", "Bit error rate", FigureKind.Ber, curves),
            new("success", "Success probability", FigureKind.Success, curves),
        ];

    private static string Slug(string text)
    {
        return string.Concat(text.TakeLast(80).Select(Safe)).Trim('-');

        static char Safe(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-';
    }

    private void AddCode(Curve[] curves)
    {
        IEnumerable<Curve[]> alike = curves.GroupBy(curve => curve.Settings.Comparable).Select(rate => rate.ToArray());
        Curve[][] rates = [.. alike.OrderBy(rate => rate[0].Settings.Rate)];
        if (rates.Length > 1 && curves.Length <= FigureOptions.MaxCurves)
        {
            AddSection("all rates", [.. rates.SelectMany(rate => rate)], isOverview: true);
        }

        foreach (Curve[] rate in rates)
        {
            AddSection($"rate {CurveLabels.RateOf(rate[0].Settings)}", rate, isOverview: false);
        }
    }

    private void AddSection(string rate, Curve[] curves, bool isOverview)
    {
        string code = curves[0].Settings.CodeName;
        string id = Slug($"{code} {rate}");
        if (sections.Exists(section => section.Id.Equals(id, StringComparison.OrdinalIgnoreCase)))
        {
            id += $"-{sections.Count}";
        }

        IEnumerable<Plan> plans = isOverview ? Overview(curves) : OneRate(curves);
        if (SoftGain.In(curves).Any())
        {
            plans = plans.Append(new("gain", "Hard beside soft decisions, with the gain", FigureKind.Gain, curves));
        }

        sections.Add(new ReportSection(id, code, rate, curves, [.. plans.Select(Draw)], isOverview));

        ReportFigure Draw(Plan plan)
        {
            Drawing drawing = ResultFigures.Create(plan.Curves, options with { Kind = plan.Kind });
            return new ReportFigure($"{id}-{plan.Name}", plan.Caption, drawing);
        }
    }

    /// <summary>It takes the first code with a gain to show, at the rate nearest to 1/2.</summary>
    private ReportFigure TellStory()
    {
        ReportSection chosen = sections
            .Where(section => !section.IsOverview)
            .OrderByDescending(section => SoftGain.In(section.Curves).Any())
            .ThenBy(section => Math.Round(Math.Abs(section.Curves[0].Settings.NoiseRate - 0.5), 2))
            .First();
        string caption = $"{chosen.Code}, {chosen.Rate}: each decoder's block error rate";
        caption +=
            options.ShowBounds && CurveLimit.For(chosen.Curves[0].Settings) is not null
                ? ", beside the best that any code could do"
                : "";
        return new ReportFigure("summary", caption, ResultFigures.Story(chosen.Curves, options));
    }

    private sealed record Plan(string Name, string Caption, FigureKind Kind, Curve[] Curves);
}
