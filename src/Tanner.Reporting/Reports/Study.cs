using System.Runtime.ExceptionServices;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>The comparison of hard and soft decoding that <c>tanner study</c> makes.</summary>
public static class Study
{
    internal const string ResultsName = "results.csv";

    /// <summary>Each picture in hand takes tens of megabytes.</summary>
    private const int MaxDrawingThreads = 4;

    /// <summary>
    /// Runs the study, or carries it on, and writes results.csv, report.html and figures/ into a folder.
    /// </summary>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="options">Departures from the usual study.</param>
    /// <param name="cancellationToken">
    /// Saves the counts, and ends the run with an <see cref="OperationCanceledException"/>.
    /// </param>
    public static IReadOnlyList<PointResult> Run(
        string folder,
        StudyOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        options ??= new StudyOptions();
        Require.Defined(options.FigureFormat);
        if (options.Sweep is not { Points: null, ResultsPath: null, Shard: null, Axis: SnrAxis.Ebn0 })
        {
            Require.Fail(
                $"The study chooses its own points, axis and results file, and has no shards. Leave them out."
            );
        }

        Experiment[] experiments = Experiments(options);
        string figures = Path.Join(folder, "figures");
        string report = Path.Join(folder, "report.html");
        CreateFolder(figures);
        AtomicFile.CheckWritable(report);
        SweepOptions sweep = options.Sweep with { ResultsPath = Path.Join(folder, ResultsName) };
        List<PointResult> results = StudyPlan.Run(experiments, sweep, cancellationToken);

        sweep.OnNotice?.Invoke("Drawing the figures.");
        ReportOutline outline = new(Curve.Group(results), new FigureOptions());
        SaveFigures(outline, figures, options, cancellationToken);
        HtmlReport.Save(report, outline, "Hard against soft decoding of LDPC codes", options.Command);
        sweep.OnNotice?.Invoke($"Wrote {ResultsName} and {outline.Figures.Count()} figures. Open {report}");
        return results;
    }

    private static Experiment[] Experiments(StudyOptions options)
    {
        List<ChosenCode> codes = StudyCodes.Choose(Require.Items(options.Codes), options.Sweep.OnNotice);
        Require.InRange(
            codes.Count * Require.Items(options.Decoders).Length,
            1,
            ReportOutline.MaxCurves,
            "The number of curves"
        );
        return
        [
            .. from code in codes
            from decoder in options.Decoders
            select new Experiment(code) { Decoder = decoder, Seed = options.Seed },
        ];
    }

    private static void CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"Cannot create the folder '{path}'. Choose another --out, which must not be a file.",
                error
            );
        }
    }

    private static void SaveFigures(
        ReportOutline outline,
        string folder,
        StudyOptions options,
        CancellationToken cancellation
    )
    {
        int threads = Math.Min(MaxDrawingThreads, options.Sweep.Threads ?? Environment.ProcessorCount);
        ParallelOptions parallel = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        try
        {
            Parallel.ForEach(outline.Figures, parallel, Save);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        void Save(ReportFigure figure)
        {
            string path = Path.Join(folder, $"{figure.Name}.{Names.Of(options.FigureFormat)}");
            new Figure(figure.Drawing).Save(path);
        }
    }
}
