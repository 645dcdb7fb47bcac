namespace Tanner.Simulation;

/// <summary>The options that choose codes. Their rules are those of <see cref="CodeChoice"/>.</summary>
internal static class CodeReader
{
    /// <summary>The options that take a list, from the one that changes most slowly.</summary>
    private static readonly string[] Lists = [CodeOption.Mcs.Name, CodeOption.N.Name, CodeOption.Rate.Name];

    public static ChosenCode OneCode(OptionValues given) =>
        Codes(given) is [ChosenCode only] ? only : throw NotOneCode();

    public static ArgumentException NotOneCode() =>
        Require.Error($"This command takes one code. Give a single value for --rate, --n or --mcs.");

    public static ChosenCode[] Codes(OptionValues given)
    {
        IEnumerable<ChosenCode> codes = Choices(given).Select(choice => choice.Create(given.Warn));
        return [.. codes.DistinctBy(chosen => chosen.Options)];
    }

    public static CodeChoice[] Choices(OptionValues given)
    {
        given.LimitCombinations(SweepOptions.MaxCurves, Lists);
        CodeChoice single = new();
        foreach (CodeOption option in CodeOption.All.Where(option => !Lists.Contains(option.Name)))
        {
            string? ofSwitch = option.IsSwitch && given.Switch(option.Name) ? "true" : null;
            string? text = option.IsSwitch ? ofSwitch : given.Text(option.Name);
            single = text is null ? single : option.Set(single, text);
        }

        CodeChoice[] choices = [single];
        foreach (string list in Lists.Where(given.Has))
        {
            choices = [.. from choice in choices from item in given.Items(list)! select choice.With(list, item)];
        }

        return choices;
    }
}
