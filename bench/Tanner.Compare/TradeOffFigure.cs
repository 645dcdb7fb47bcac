using OxyPlot;
using OxyPlot.Axes;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Compare;

/// <summary>BLER against decode time, for each soft decoder at several numbers of iterations.</summary>
internal static class TradeOffFigure
{
    private const double EbN0Db = 1.75;
    private const int Batch = 64;

    private static readonly int[] Iterations = [4, 6, 10, 20, 40];

    public static void Save(string path)
    {
        NrCode code = NrCode.Create(520, 1040);
        CodecBenchmark benchmark = new(code, Batch);
        Chart chart = new(new CurveLabels([new Experiment(code).Describe()]), null);
        chart.Model.Subtitle = $"Eb/N0 = {EbN0Db} dB, layered, one core; markers at exactly {string.Join(", ", Iterations)} iterations";
        chart.AddAxis(new DecadeAxis(), AxisPosition.Bottom, "Decode time for a block in a batch (\u00B5s)", 0.3, 200);
        chart.AddAxis(new DecadeAxis(), AxisPosition.Left, "Block error rate", 0.999e-3, 1.3);
        foreach ((int index, DecoderAlgorithm algorithm) in Enum.GetValues<DecoderAlgorithm>().Where(algorithm => !new DecoderOptions { Algorithm = algorithm }.IsHard).Index())
        {
            MeasuredSeries series = new(Names.Of(algorithm), Palette.Color(index), Palette.Marker(index));
            foreach (int iterations in Iterations)
            {
                DecoderOptions options = new() { Algorithm = algorithm, MaxIterations = iterations };
                PointResult result = Simulator.Run(new Experiment(code) { Decoder = options }, [EbN0Db], new StoppingRule { FrameErrors = 400 })[0];
                double microseconds = 1e6 / benchmark.DecodedBlocksPerSecond(options, 1);
                series.Points.Add(new DataPoint(microseconds, result.Bler));
                series.Bars.Add((microseconds, result.BlerLow, result.BlerHigh));
            }

            chart.Model.Series.Add(series);
        }

        Chart.Combine([chart]).Save(path);
    }
}
