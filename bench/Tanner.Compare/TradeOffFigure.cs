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
    private const int Turns = 25;

    private static readonly int[] Iterations = [4, 6, 10, 20, 40];

    private static readonly DecoderOptions[] Decoders =
    [
        new() { Algorithm = DecoderAlgorithm.SoftMin },
        new() { Algorithm = DecoderAlgorithm.SumProduct, Precision = DecoderPrecision.Int8 },
        new() { Algorithm = DecoderAlgorithm.SumProduct },
        new() { Algorithm = DecoderAlgorithm.MinStar },
        new() { Algorithm = DecoderAlgorithm.OffsetMinSum },
        new() { Algorithm = DecoderAlgorithm.NormalizedMinSum },
        new() { Algorithm = DecoderAlgorithm.MinSum },
    ];

    public static void Save(string path)
    {
        NrCode code = NrCode.Create(520, 1040);
        CodecBenchmark benchmark = new(new ChosenCode(code), Batch);
        Chart chart = new(new CurveLabels([new Experiment(code).Describe()]), null);
        chart.Model.Subtitle =
            $"Eb/N0 = {EbN0Db} dB, layered, one core; markers at exactly {string.Join(", ", Iterations)} iterations";
        chart.AddAxis(
            new DecadeAxis(),
            AxisPosition.Bottom,
            "Decode time for a block in a batch (\u00B5s)",
            0.999,
            400
        );
        chart.AddAxis(new DecadeAxis(), AxisPosition.Left, "Block error rate", 0.999e-3, 1.3);
        DecoderOptions[] decoders =
        [
            .. Decoders.SelectMany(decoder => Iterations.Select(count => decoder with { MaxIterations = count })),
        ];

        // All take turns, so that a drift in the machine's speed touches them alike.
        Action[] works = Array.ConvertAll(decoders, benchmark.PrepareDecoding);
        double[][] turns =
        [
            .. Enumerable
                .Range(0, Turns)
                .Select(_ => Array.ConvertAll(works, work => Timing.Speed(work, TimeSpan.FromMilliseconds(15)))),
        ];
        foreach ((int index, DecoderOptions decoder) in Decoders.Index())
        {
            string label = $"{Names.Of(decoder.Algorithm)}, {Names.Of(decoder.EffectivePrecision)}";
            MeasuredSeries series = new(label, Palette.Color(index), Palette.Marker(index));
            for (int place = index * Iterations.Length; place < (index + 1) * Iterations.Length; place++)
            {
                DecoderOptions options = decoders[place];
                PointResult result = Simulator.Run(
                    new Experiment(code) { Decoder = options },
                    [EbN0Db],
                    new StoppingRule { FrameErrors = 400 }
                )[0];
                double microseconds = 1e6 / Batch / Contest.Median(turns.Select(turn => turn[place]));
                series.Points.Add(new DataPoint(microseconds, result.Bler));
                series.Bars.Add((microseconds, result.BlerLow, result.BlerHigh));
            }

            chart.Model.Series.Add(series);
        }

        new Figure(ChartLayout.Combine([chart])).Save(path);
    }
}
