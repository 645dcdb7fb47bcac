using System.CommandLine;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>The options that pick curves out of results.</summary>
internal sealed class FilterFlags
{
    private const string Group = "Curves to draw (by default, all)";
    private const int MaxListed = 8;

    private readonly Flag code = new(Group, "--code", "NAMES", "Only these codes.");
    private readonly Flag rate = new(Group, "--rate", "RATES", "Only these rates.");
    private readonly Flag decoder = new(Group, "--decoder", "NAMES", "Only these decoders.");
    private readonly Flag iterations = new(
        Group,
        "--iterations",
        "COUNTS",
        "Only the curves with these limits on iterations."
    );
    private readonly Flag channel = new(Group, "--channel", "NAMES", "Only these channels.");

    private readonly Flag method = new(Group, "--method", "NAME", "Only plain, or only splitting.");

    public Option[] All => [code, rate, decoder, iterations, channel, method];

    /// <summary>It is an error if none match.</summary>
    public PointResult[] Pick(Given given, PointResult[] results)
    {
        Func<CurveSettings, bool> matches = Filter(given);
        PointResult[] picked = Array.FindAll(results, result => matches(result.Curve));
        if (picked.Length == 0)
        {
            IEnumerable<string> curves = results.Select(result =>
                $"{result.Curve.CodeName} at rate {CurveLabels.RateOf(result.Curve)}"
            );
            string held = string.Join("; ", curves.Distinct().Take(MaxListed));
            Require.Fail($"No curve matches {given.Echo(All)}. The results hold {held}.");
        }

        return picked;
    }

    private static bool IsNamed(CurveSettings curve, string text)
    {
        string[] spellings = [text, text.Replace('/', '_'), Path.GetFileNameWithoutExtension(text)];
        return spellings.Contains(curve.CodeName, StringComparer.OrdinalIgnoreCase);
    }

    private Func<CurveSettings, bool> Filter(Given given)
    {
        string[]? codes = given.Items(code);
        string[]? rates = given.Items(rate);
        DecoderAlgorithm[]? decoders = given.Choices<DecoderAlgorithm>(decoder);
        int[]? limits = given.Integers(iterations, 1, DecoderOptions.IterationLimit);
        ChannelKind[]? channels = given.Choices<ChannelKind>(channel);
        SimulationMethod? onlyMethod = given.Choice<SimulationMethod>(method);
        return curve =>
            (codes?.Any(text => IsNamed(curve, text)) ?? true)
            && (rates?.Any(curve.HasRate) ?? true)
            && (decoders?.Contains(curve.Decoder.Algorithm) ?? true)
            && (limits?.Contains(curve.Decoder.MaxIterations) ?? true)
            && (channels?.Contains(curve.Channel) ?? true)
            && (onlyMethod ?? curve.Method) == curve.Method;
    }
}
