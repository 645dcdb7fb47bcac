using Tanner.Simulation;
using static System.FormattableString;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, object?>;

namespace Tanner.Native;

/// <summary>
/// The jobs that a caller can start. Each reads its options at once, and gives the work that is left.
/// </summary>
internal static class Commands
{
    public static Func<IEnumerable<Row>> Prepare(string command, ChosenCode[]? codes, string options, Job job)
    {
        if (codes is not null && command is not ("simulate" or "inspect"))
        {
            Require.Fail($"Only simulate and inspect take codes.");
        }

        OptionLine line = new(options, job.Warn);
        Func<IEnumerable<Row>> work = command switch
        {
            "simulate" => Simulate(line.Options, codes, job),
            "inspect" => Inspect(line.Options, codes, job),
            "bounds" => Done(line.Options.Bounds()),
            "codes" => Done(BuiltInCode.Rows(string.Join(' ', TakeWords(line)))),
            "construct" => Construct(line.Options, job),
            "merge" => Merge(line, job),
            _ => throw OptionText.Bad("The command", command, "simulate, inspect, bounds, codes, construct or merge"),
        };
        line.RefuseOthers(command);
        return work;
    }

    private static Func<IEnumerable<Row>> Done(IEnumerable<Row> rows) => () => rows;

    private static string[] TakeWords(OptionLine line)
    {
        string[] words = [.. line.Words];
        line.Words.Clear();
        return words;
    }

    private static Func<IEnumerable<Row>> Simulate(TextOptions given, ChosenCode[]? codes, Job job)
    {
        if (codes is not null && CodeOption.All.FirstOrDefault(option => given.Values.Has(option.Name)) is { } stray)
        {
            Require.Fail($"{stray.Name} belongs to the code, which is already made. Give it when you choose the code.");
        }

        IReadOnlyList<Experiment> experiments = given.Experiments(codes);
        SweepOptions sweep = given.Sweep() with
        {
            ResultsPath = given.Values.Text("--out"),
            OnNotice = job.Notice,
            OnProgress = progress => job.Progress = Describe(progress),
        };
        return () => Simulator.Sweep(experiments, sweep, job.Cancellation).Select(point => point.ToRow());
    }

    private static string Describe(SweepProgress progress)
    {
        PointResult point = progress.Point;
        string curve = progress.Curves > 1 ? $"curve {progress.CurvesDone + 1} of {progress.Curves}, " : "";
        string where = point.Probability is double p ? Invariant($"p = {p}") : Invariant($"{point.Point:0.00#} dB");
        if (point.Populations > 0)
        {
            return Invariant(
                $"{curve}{where}: BLER near {point.Bler:0e+0}, {100 * progress.Fraction:0} % of this curve"
            );
        }

        string counts = Invariant($"{point.Counts.FrameErrors} errors in {point.Counts.Frames} frames");
        return Invariant($"{curve}{where}: {counts}, {100 * progress.Fraction:0} % of this point");
    }

    private static Func<IEnumerable<Row>> Inspect(TextOptions given, ChosenCode[]? codes, Job job)
    {
        if (codes is null && given.Family() is DegreeDistribution family)
        {
            return () => [Thresholds.Of(family).ToRow()];
        }

        IReadOnlyList<ChosenCode> chosen = codes ?? given.Codes();
        bool searches = given.Values.Switch("--distance");
        return () => chosen.Select(Describe);

        Row Describe(ChosenCode code)
        {
            CodeProfile profile = new(code);
            if (searches)
            {
                profile.SearchLightCodewords(job.Cancellation);
            }

            return profile.ToRow();
        }
    }

    private static Func<IEnumerable<Row>> Construct(TextOptions given, Job job)
    {
        Func<Action<double>, Row> construction = given.Construction();
        return () => [construction(Report)];

        void Report(double fraction)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            job.Progress = Invariant($"{100 * fraction:0} %");
        }
    }

    private static Func<IEnumerable<Row>> Merge(OptionLine line, Job job)
    {
        string[] paths = TakeWords(line);
        Require.InRange(paths.Length, 1, int.MaxValue, "The number of results files");
        string? merged = line.Options.Values.Text("--out");
        return () => ResultsFile.MergeFiles(paths, merged, job.Warn).Select(point => point.ToRow());
    }
}
