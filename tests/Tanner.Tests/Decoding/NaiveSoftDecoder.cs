namespace Tanner.Tests;

/// <summary>The soft decoders as a textbook gives them: one check and one edge at a time, on the expanded matrix, in double.</summary>
internal sealed class NaiveSoftDecoder(DecodingGraph graph, DecoderOptions options)
{
    private readonly int[][] checks = graph.Matrix.Checks();
    private readonly bool isInt8 = options.EffectivePrecision == DecoderPrecision.Int8;

    /// <param name="llrs">In quarters.</param>
    public (byte[] Message, DecodeResult Result) Decode(sbyte[] llrs)
    {
        double[] channel = new double[graph.Matrix.Columns];
        foreach ((int index, int position) in BitRun.Positions(graph.Sent).Index())
        {
            channel[position] += llrs[index];
        }

        channel = Array.ConvertAll(channel, sum => isInt8 ? Math.Clamp(sum, -41, 41) : sum / 4);
        Array.Fill(channel, isInt8 ? 127 : 1 << 20, graph.Fillers.Start, graph.Fillers.Length);
        double[] totals = [.. channel];
        double[][] messages = Array.ConvertAll(checks, check => new double[check.Length]);
        int z = graph.Matrix.LiftingSize;
        int[] messageBits = BitRun.Positions(graph.Message);
        int[] watched = [.. messageBits.Select(bit => bit / z).Distinct().SelectMany(column => Enumerable.Range(column * z, z))];
        for (int iteration = 1; ; iteration++)
        {
            bool layered = options.Schedule == DecoderSchedule.Layered;
            double[] next = layered ? totals : [.. channel];
            foreach ((int[] check, double[] sent) in checks.Zip(messages))
            {
                double[] inputs = [.. check.Select((column, edge) => Saturate(totals[column] - sent[edge]))];
                for (int edge = 0; edge < check.Length; edge++)
                {
                    double reply = Magnitude(Array.ConvertAll(inputs, Math.Abs), edge) * (inputs.Where((input, other) => other != edge && input < 0).Count() % 2 == 0 ? 1 : -1);
                    next[check[edge]] = Saturate((layered ? inputs[edge] : next[check[edge]]) + reply);
                    sent[edge] = layered ? next[check[edge]] - inputs[edge] : reply;
                }
            }

            totals = next;
            bool converged = checks.All(check => check.Count(column => totals[column] < 0) % 2 == 0) && watched.All(bit => totals[bit] != 0);
            if ((converged && options.StopEarly) || iteration == options.MaxIterations)
            {
                return (Signals.Pack(Array.ConvertAll(messageBits, bit => totals[bit] < 0)), new DecodeResult(converged, iteration));
            }
        }
    }

    private double Saturate(double value) => isInt8 ? Math.Clamp(value, -128, 127) : value;

    private double Magnitude(double[] inputs, int edge)
    {
        // A check on a single bit hears one more input, which is certain.
        inputs = inputs.Length == 1 ? [inputs[0], isInt8 ? 127 : 1 << 20] : inputs;
        double[] others = [.. inputs.Where((_, other) => other != edge)];
        double magnitude = options.Algorithm switch
        {
            DecoderAlgorithm.MinSum => others.Min(),
            DecoderAlgorithm.OffsetMinSum => Math.Max(0, others.Min() - (options.Offset * (isInt8 ? 4 : 1))),
            DecoderAlgorithm.NormalizedMinSum => isInt8 ? Math.Floor((others.Min() * Math.Round(options.Scale * 256) / 256) + 0.5) : others.Min() * options.Scale,
            DecoderAlgorithm.SumProduct => others.Aggregate(BoxPlus),
            _ => MinStar(inputs, edge),
        };
        return isInt8 ? Math.Min(magnitude, 42) : magnitude;
    }

    private double MinStar(double[] inputs, int edge)
    {
        double smallest = Math.Min(inputs[0], inputs[1]);
        double rest = Math.Max(inputs[0], inputs[1]);
        foreach (double input in inputs[2..])
        {
            rest = BoxPlus(rest, Math.Max(smallest, input));
            smallest = Math.Min(smallest, input);
        }

        return inputs[edge] == smallest ? rest : inputs.Length == 2 ? smallest : BoxPlus(rest, smallest);
    }

    private double BoxPlus(double a, double b) => Math.Max(0, Math.Min(a, b) - Correction(Math.Abs(a - b)) + Correction(a + b));

    private double Correction(double x) => isInt8 ? Math.Round(4 * Math.Log(1 + Math.Exp(-x / 4))) : Math.Log(1 + Math.Exp(-x));
}
