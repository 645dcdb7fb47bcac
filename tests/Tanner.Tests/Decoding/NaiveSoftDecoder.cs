namespace Tanner.Tests;

/// <summary>
/// The soft decoders as the manual gives them: one check and one edge at a time, on the expanded matrix, in double.
/// </summary>
internal sealed class NaiveSoftDecoder
{
    private readonly DecodingGraph graph;
    private readonly DecoderOptions options;
    private readonly bool isInt8;
    private readonly bool forgetsOverflow;
    private readonly bool isSorted;
    private readonly double stepsInUnit;
    private readonly double messageLimit;
    private readonly int[][] checks;
    private readonly int[] messageBits;
    private readonly int[] watched;
    private readonly HashSet<int> leaves;

    public NaiveSoftDecoder(DecodingGraph graph, DecoderOptions options)
    {
        graph = DecoderCores.FoldingFor(graph, options) is Folding folding
            ? graph with
            {
                Matrix = folding.Matrix,
                Folding = folding,
            }
            : graph;
        this.graph = graph;
        this.options = options;
        isInt8 = options.EffectivePrecision == DecoderPrecision.Int8;
        bool isNew =
            options.Algorithm == DecoderAlgorithm.SoftMin
            || (options.Algorithm == DecoderAlgorithm.SumProduct && isInt8);
        forgetsOverflow = isNew;
        isSorted =
            options.Schedule == DecoderSchedule.Layered
            && (options.RowOrder is null ? isNew : options.RowOrder == RowOrder.Sorted);
        stepsInUnit =
            !isInt8 ? 1
            : isNew ? 5
            : 4;
        messageLimit =
            !isInt8 ? double.PositiveInfinity
            : isNew ? 63
            : 42;

        int z = graph.Matrix.LiftingSize;
        HashSet<int> sentColumns = [.. BitRun.Positions(graph.Sent).Select(bit => bit / z)];
        checks = graph.Matrix.Checks();
        if (graph.Folding is not null)
        {
            // The first check has no earlier parity bit. A spare column that is always certain stands in.
            checks[0][^1] = graph.Matrix.Columns;
        }

        checks = !isSorted
            ? checks
            :
            [
                .. checks
                    .OrderBy(check => check.Length)
                    .ThenBy(check => check.Count(bit => !sentColumns.Contains(bit / z))),
            ];
        messageBits = BitRun.Positions(graph.Message);
        watched =
        [
            .. messageBits.Select(bit => bit / z).Distinct().SelectMany(column => Enumerable.Range(column * z, z)),
        ];
        leaves =
        [
            .. checks
                .SelectMany(check => check)
                .CountBy(bit => bit)
                .Where(bit => bit.Value == 1 && graph.Folding is null)
                .Select(bit => bit.Key)
                .Except(watched),
        ];
    }

    /// <summary>The beliefs in every bit after the last decode, in LLR units.</summary>
    public double[] Totals { get; private set; } = [];

    private double Certain => isInt8 ? 127 : 1 << 20;

    /// <param name="llrs">In quarters.</param>
    public (byte[] Message, DecodeResult Result) Decode(sbyte[] llrs)
    {
        double[] channel = new double[graph.Matrix.Columns + 1];
        foreach ((int index, int position) in BitRun.Positions(graph.Sent).Index())
        {
            channel[PlaceOf(position)] += llrs[index] * stepsInUnit / 4;
        }

        channel = Array.ConvertAll(channel, sum =>
            isInt8 ? Math.Clamp(Math.Round(sum), 1 - messageLimit, messageLimit - 1) : sum
        );
        BitRun.Fill([.. graph.Fillers, new(graph.Matrix.Columns, 1)], channel.AsSpan(), Certain);
        double[] totals = [.. channel];
        double[][] messages = Array.ConvertAll(checks, check => new double[check.Length]);
        for (int iteration = 1; ; iteration++)
        {
            totals = Iterate(channel, totals, messages);
            bool isCodeword = checks.All(check => Passes(check, totals));
            bool converged = isCodeword && watched.All(bit => totals[bit] != 0);
            if ((converged && options.StopEarly) || iteration == options.MaxIterations)
            {
                Totals =
                [
                    .. Enumerable.Range(0, graph.Matrix.Columns).Select(bit => totals[PlaceOf(bit)] / stepsInUnit),
                ];
                return (
                    Signals.Pack(Array.ConvertAll(messageBits, bit => totals[bit] < 0)),
                    new DecodeResult(converged, iteration)
                );
            }

            bool mayRebuild = isInt8 && forgetsOverflow && options.Schedule == DecoderSchedule.Layered;
            if (mayRebuild && !isCodeword && iteration % 20 == 0 && options.MaxIterations - iteration >= 10)
            {
                totals = Rebuild(channel, messages);
            }
        }
    }

    private int PlaceOf(int bit) => graph.Folding?.PlaceOf(bit) ?? bit;

    private double[] Rebuild(double[] channel, double[][] messages)
    {
        double[] totals = [.. channel];
        ForEachCheck(totals, (index, before) =>
        {
            double[] sent = messages[index];
            double[] after = new double[sent.Length];
            foreach ((int edge, int bit) in checks[index].Index())
            {
                sent[edge] = Math.Clamp(sent[edge], -31, 31);
                after[edge] = Saturate(before[bit] + sent[edge]);
                sent[edge] = after[edge] == before[bit] + sent[edge] ? sent[edge] : 0;
            }

            return after;
        });
        return totals;
    }

    private double[] Iterate(double[] channel, double[] totals, double[][] messages)
    {
        bool layered = options.Schedule == DecoderSchedule.Layered;
        double[] next = layered ? totals : [.. channel];
        ForEachCheck(next, (index, before) =>
        {
            (int[] check, double[] sent) = (checks[index], messages[index]);
            double[] inputs = [.. check.Select((column, edge) => Saturate(totals[column] - sent[edge]))];
            double[] after = new double[check.Length];
            for (int edge = 0; edge < check.Length; edge++)
            {
                int negatives = inputs.Where((input, other) => other != edge && input < 0).Count();
                double reply = Magnitude(Array.ConvertAll(inputs, Math.Abs), edge) * (negatives % 2 == 0 ? 1 : -1);
                double sum = (layered ? inputs[edge] : before[check[edge]]) + reply;
                double total = after[edge] = Saturate(sum);
                double fitted = forgetsOverflow ? 0 : total - inputs[edge];
                sent[edge] = !layered || total == sum ? reply : fitted;
            }

            return after;
        });
        return next;
    }

    /// <summary>
    /// The checks of a block row all hear the totals as they were. A bit that is in several of them starts from what
    /// the last circulant made of it, and adds the changes of the others.
    /// </summary>
    private void ForEachCheck(double[] totals, Func<int, double[], double[]> update)
    {
        foreach (int[] blockRow in Enumerable.Range(0, checks.Length).Chunk(graph.Matrix.LiftingSize))
        {
            (int Edge, int Bit, double After)[] heard =
            [
                .. blockRow.SelectMany(index =>
                    update(index, totals).Select((after, edge) => (edge, checks[index][edge], after))
                ),
            ];
            foreach (
                IGrouping<int, double> bit in heard.OrderBy(one => one.Edge).GroupBy(one => one.Bit, one => one.After)
            )
            {
                double before = totals[bit.Key];
                totals[bit.Key] = bit.SkipLast(1)
                    .Aggregate(bit.Last(), (total, after) => Saturate(total + Saturate(after - before)));
            }

            totals[^1] = Certain;
        }
    }

    private bool Passes(int[] check, double[] totals) =>
        check.Count(bit => totals[bit] < 0) % 2 == 0
        || (
            isSorted
            && check is [_, .., int last]
            && leaves.Contains(last)
            && check[..^1].All(bit => Math.Abs(totals[bit]) > Math.Abs(totals[last]))
        );

    private double Saturate(double value) => isInt8 ? Math.Clamp(value, -128, 127) : value;

    private double Magnitude(double[] inputs, int edge)
    {
        // A check on a single bit hears one more input, which is certain.
        inputs = inputs.Length == 1 ? [inputs[0], Certain] : inputs;
        double least = inputs.Where((_, other) => other != edge).Min();
        double magnitude = options.Algorithm switch
        {
            DecoderAlgorithm.MinSum => least,
            DecoderAlgorithm.OffsetMinSum => Math.Max(0, least - (options.Offset * stepsInUnit)),
            DecoderAlgorithm.NormalizedMinSum => isInt8
                ? Math.Floor((least * Math.Round(options.Scale * 256) / 256) + 0.5)
                : least * options.Scale,
            DecoderAlgorithm.SumProduct => AllButOne(inputs, edge),
            DecoderAlgorithm.SoftMin => AroundSmallest(inputs, edge, SoftMin),
            _ => AroundSmallest(inputs, edge, BoxPlus),
        };
        return Math.Min(magnitude, messageLimit);
    }

    /// <summary>
    /// With rounding the order shows: the earlier edges are combined forwards, and the later ones backwards.
    /// </summary>
    private double AllButOne(double[] inputs, int edge)
    {
        double[][] sides = [inputs[..edge], [.. inputs.Skip(edge + 1).Reverse()]];
        return sides.Where(side => side.Length > 0).Select(side => side.Aggregate(BoxPlus)).Aggregate(BoxPlus);
    }

    private double AroundSmallest(double[] inputs, int edge, Func<double, double, double> combine)
    {
        double smallest = Math.Min(inputs[0], inputs[1]);
        double rest = Math.Max(inputs[0], inputs[1]);
        foreach (double input in inputs[2..])
        {
            rest = combine(rest, Math.Max(smallest, input));
            smallest = Math.Min(smallest, input);
        }

        return inputs[edge] == smallest ? rest
            : inputs.Length == 2 ? smallest
            : BoxPlus(rest, smallest);
    }

    private double SoftMin(double a, double b)
    {
        double mean = isInt8 ? Math.Ceiling((a + b) / 2) : (a + b) / 2;
        return Math.Clamp(mean - (0.8 * stepsInUnit), 0, Math.Min(a, b));
    }

    private double BoxPlus(double a, double b) =>
        Math.Max(0, Math.Min(a, b) - Correction(Math.Abs(a - b)) + Correction(a + b));

    private double Correction(double x)
    {
        double exact = stepsInUnit * Math.Log(1 + Math.Exp(-x / stepsInUnit));
        return isInt8 ? Math.Round(exact) : exact;
    }
}
