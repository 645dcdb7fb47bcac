using System.Globalization;

namespace Tanner.Simulation;

/// <summary>The options that choose a channel, its points, and how long to run them.</summary>
internal static class SweepReader
{
    public static long Seed(OptionValues given) => given.Long("--seed", 0, CurveSettings.MaxSeed) ?? 1;

    public static int? Threads(OptionValues given) => given.Integer("--threads", 1, SweepOptions.MaxThreads);

    public static Experiment[] Experiments(OptionValues given, ChosenCode[]? codes)
    {
        if (given.Has("--harq") && (codes?.Any(code => code.RedundancyVersion > 0) ?? given.Has("--rv")))
        {
            throw OptionText.Clash("--harq", "--rv");
        }

        DecoderOptions[] decoders = DecoderReader.Decoders(given);
        long seed = Seed(given);
        Experiment[] experiments =
        [
            .. from code in codes ?? CodeReader.Codes(given)
            from decoder in decoders
            select new Experiment(code)
            {
                Decoder = decoder,
                Seed = seed,
                Method = Method(given),
                Channel = Channel(given),
                Demapper = given.Choice<Demapper>("--demapper") ?? Demapper.Exact,
                HarqRedundancyVersions = given.Integers("--harq", 0, 3) ?? [],
            },
        ];
        Require.InRange(experiments.Length, 1, SweepOptions.MaxCurves, "The number of curves");
        return experiments;
    }

    public static SweepOptions Sweep(OptionValues given) =>
        new()
        {
            StoppingRule = Rule(given),
            Threads = Threads(given),
            Points = Points(given),
            Axis = given.Has("--esn0") ? SnrAxis.Esn0 : SnrAxis.Ebn0,
            Shard = ReadShard(given),
            Effort = given.Integer("--effort", 1, SweepOptions.MaxEffort) ?? 1,
            FailuresPath = given.Text("--failures"),
            KeepsEarlierDefault = !given.Has("--decoder"),
        };

    private static SimulationMethod Method(OptionValues given)
    {
        SimulationMethod method = given.Choice<SimulationMethod>("--method") ?? SimulationMethod.Plain;
        if (method == SimulationMethod.Plain)
        {
            given.Refuse("without --method splitting", "--effort");
        }
        else
        {
            given.Refuse("to splitting, whose length is set by --effort", "--errors", "--max-frames", "--max-time");
        }

        return method;
    }

    private static ChannelKind Channel(OptionValues given) =>
        given.Choice<ChannelKind>("--channel") ?? ChannelKind.Awgn;

    private static StoppingRule Rule(OptionValues given)
    {
        StoppingRule usual = new();
        StoppingRule rule = new()
        {
            FrameErrors = given.Long("--errors", 1, StoppingRule.FrameLimit) ?? usual.FrameErrors,
            MaxFrames = given.Long("--max-frames", 1, StoppingRule.FrameLimit),
            MaxTime = MaxTime(given),
            TargetBler = given.Number("--target-bler"),
        };
        rule.Validate();
        return rule;
    }

    private static double[]? Points(OptionValues given)
    {
        string[] all = ["--ebn0", "--esn0", "--p"];
        given.AllowOneOf(all);
        ChannelKind channel = Channel(given);
        string[] fitting = channel.TakesProbability() ? ["--p"] : ["--ebn0", "--esn0"];
        string reason = $"to --channel {Names.Of(channel)}, which takes {string.Join(" or ", fitting)}";
        given.Refuse(reason, [.. all.Except(fitting)]);
        return Array.Find(fitting, given.Has) is string used ? PointList.Read(given, used) : null;
    }

    private static Shard? ReadShard(OptionValues given)
    {
        if (given.Text("--shard") is not string text)
        {
            return null;
        }

        string rule = $"I/N with I from 1 to N, such as 1/4, and N at most {Shard.MaxCount}";
        return Shard.Parse(text) ?? throw given.Bad("--shard", rule);
    }

    private static TimeSpan? MaxTime(OptionValues given)
    {
        if (given.Text("--max-time") is not string text)
        {
            return null;
        }

        double? unit = text[^1] switch
        {
            's' => 1,
            'm' => 60,
            'h' => 3600,
            'd' => 86400,
            _ => null,
        };
        string number = unit is null ? text : text[..^1];
        bool isNumber = double.TryParse(number, NumberStyles.Float, null, out double value);
        double seconds = value * (unit ?? 1);
        if (!isNumber || seconds is not (>= 1e-3 and <= StoppingRule.MaxSeconds))
        {
            throw given.Bad("--max-time", "a time from 0.001 to 1e9 seconds, such as 30, 10m or 2h");
        }

        return TimeSpan.FromSeconds(seconds);
    }
}
