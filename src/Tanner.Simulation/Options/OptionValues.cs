namespace Tanner.Simulation;

/// <summary>
/// The values that a user gave. Each reader returns null for an option that is absent, and refuses a bad value by name.
/// </summary>
internal sealed class OptionValues
{
    private readonly OrderedDictionary<string, string> texts = [];
    private readonly HashSet<string> asked = [];
    private readonly HashSet<string> warnings = [];
    private readonly Action<string>? warn;

    public OptionValues(IEnumerable<KeyValuePair<string, string>> values, Action<string>? warn)
    {
        this.warn = warn;
        foreach ((string name, string text) in values)
        {
            ArgumentNullException.ThrowIfNull(name);
            ArgumentNullException.ThrowIfNull(text);
            string option = OptionText.Spelt(name);
            if (!texts.TryAdd(option, text))
            {
                Require.Fail($"{option} is given more than once.");
            }
        }
    }

    /// <summary>Each thing is said once, however often the options are read.</summary>
    public void Warn(string warning)
    {
        if (warnings.Add(warning))
        {
            warn?.Invoke(warning);
        }
    }

    public bool Has(string option)
    {
        asked.Add(option);
        return texts.ContainsKey(option);
    }

    public bool Switch(string option)
    {
        if (Has(option) && texts[option] is not ("" or "0" or "1"))
        {
            Require.Fail($"{option} is a switch, and takes no value.");
        }

        return Has(option) && texts[option] != "0";
    }

    public string? Text(string option)
    {
        if (Has(option) && texts[option].Length == 0)
        {
            Require.Fail($"{option} needs a value.");
        }

        return texts.GetValueOrDefault(option);
    }

    public int? Integer(string option, int min, int max) => (int?)Long(option, min, max);

    public long? Long(string option, long min, long max) =>
        Text(option) is string text ? OptionText.Integer(option, text, min, max) : null;

    public double? Number(string option) => Text(option) is string text ? OptionText.Number(option, text) : null;

    public TEnum? Choice<TEnum>(string option)
        where TEnum : struct, Enum => Text(option) is string text ? OptionText.Choice<TEnum>(option, text) : null;

    /// <summary>Values with commas between them.</summary>
    public string[]? Items(string option)
    {
        string[]? items = Text(option)?.Split(',', StringSplitOptions.TrimEntries);
        Require.InRange(items?.Length ?? 1, 1, SweepOptions.MaxPoints, $"The number of values in {option}");
        return items;
    }

    /// <summary>The same, each read by a function of the option's name and the text.</summary>
    public T[]? List<T>(string option, Func<string, string, T> parse) =>
        Items(option)?.Select(item => parse(option, item)).ToArray();

    public TEnum[]? Choices<TEnum>(string option)
        where TEnum : struct, Enum => List(option, OptionText.Choice<TEnum>);

    public int[]? Integers(string option, int min, int max) =>
        List(option, (name, text) => (int)OptionText.Integer(name, text, min, max));

    /// <summary>The error for a value that breaks a rule.</summary>
    public ArgumentException Bad(string option, string rule) => OptionText.Bad(option, Text(option) ?? "", rule);

    /// <summary>Refuses lists with too many combinations, before any of them is built.</summary>
    public void LimitCombinations(int most, params string[] options)
    {
        string[] lists = Array.FindAll(options, Has);
        long combinations = lists.Aggregate(1L, (product, option) => product * Items(option)!.Length);
        Require.InRange(combinations, 1, most, $"The number of combinations of {string.Join(", ", lists)}");
    }

    public void AllowOneOf(params string[] options)
    {
        if (Array.FindAll(options, Has) is [string first, string second, ..])
        {
            throw OptionText.Clash(first, second);
        }
    }

    /// <summary>Refuses options that would have no effect, so that nobody believes they had one.</summary>
    public void Refuse(string reason, params string[] options)
    {
        if (Array.Find(options, Has) is string given)
        {
            throw Require.Inapplicable(given, reason);
        }
    }

    /// <summary>Those of the options that were given, as they would be typed.</summary>
    public string Echo(string[] options)
    {
        return string.Join(' ', options.Where(Has).Select(Typed));

        string Typed(string option) => texts[option] is "" ? option : $"{option} {OptionText.Quote(texts[option])}";
    }

    public void RefuseUnasked(string command, params IEnumerable<string> switchedOff)
    {
        IEnumerable<string> given = texts.Keys.Concat(switchedOff.Select(OptionText.Spelt));
        if (given.FirstOrDefault(option => !asked.Contains(option)) is string unknown)
        {
            string hint = Names.Suggest(ForeignNames.Translate(unknown), asked);
            Require.Fail($"'{unknown}' is not an option of {command}.{hint}");
        }
    }
}
