using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>How to draw results.</summary>
public sealed record FigureOptions
{
    internal const int MaxCurves = SweepOptions.MaxCurves;

    /// <summary>By default <see cref="FigureKind.Bler"/>.</summary>
    public FigureKind Kind { get; init; }

    /// <summary>By default Eb/N0. Curves on the BSC and BEC run against p.</summary>
    public SnrAxis Axis { get; init; }

    /// <summary>
    /// Whether to draw the Shannon limit, the normal approximation and uncoded BPSK, which is the default.
    /// </summary>
    public bool ShowBounds { get; init; } = true;

    /// <summary>By default, what the curves have in common. "none" leaves both title lines out.</summary>
    public string? Title { get; init; }

    /// <summary>Of the whole figure. By default a panel is 6.7 inches wide, and as tall as its legend needs.</summary>
    public FigureSize? Size { get; init; }

    /// <summary>One for each curve, in the order of the results. By default, what tells each from the others.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>
    /// The number of codewords of some light weights, as <see cref="CodeProfile.SearchLightCodewords"/> finds them. A
    /// figure of one code's BLER with BPSK in Gaussian noise then shows the floor that they cause.
    /// </summary>
    public IReadOnlyDictionary<int, long>? LightCodewords { get; init; }

    /// <summary>Whether to leave out the long flat ends of curves, where all frames fail or none do.</summary>
    internal bool Crop { get; init; }

    /// <summary><see cref="Labels"/>, by the curve that each is for.</summary>
    internal IReadOnlyDictionary<CurveSettings, string>? LabelOfCurve { get; private init; }

    /// <summary>Checks the options, and ties the labels to these curves.</summary>
    internal FigureOptions For(IReadOnlyList<CurveSettings> curves)
    {
        Require.Defined(Kind);
        Require.Defined(Axis);
        if (Labels is null)
        {
            return this;
        }

        if (Labels.Count != curves.Count)
        {
            CurveLabels usual = new(curves);
            string named = string.Join("; ", curves.Select(usual.Of));
            Require.Fail(
                $"Each curve needs a label, but there are {Labels.Count} for {curves.Count}. In order, the curves are: {named}."
            );
        }

        return this with
        {
            LabelOfCurve = curves.Zip(Require.Items(Labels)).ToDictionary(),
        };
    }
}
