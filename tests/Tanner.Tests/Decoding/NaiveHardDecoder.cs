namespace Tanner.Tests;

/// <summary>
/// The hard decoders, a bit and a vote at a time. A value is +1 for the bit 0, -1 for 1, and 0 for an erasure.
/// </summary>
internal sealed class NaiveHardDecoder(DecodingGraph graph, DecoderOptions options)
{
    private readonly int[][] checks = graph.Matrix.Checks();
    private readonly ILookup<int, int> checksOfBit = graph
        .Matrix.Checks()
        .SelectMany((bits, check) => bits.Select(bit => (bit, check)))
        .ToLookup(edge => edge.bit, edge => edge.check);

    public (byte[] Message, DecodeResult Result) Decode(sbyte[] llrs)
    {
        int[] received = new int[graph.Matrix.Columns];
        foreach ((int index, int position) in BitRun.Positions(graph.Sent).Index())
        {
            received[position] += Math.Sign(llrs[index]);
        }

        received = [.. received.Select((sum, bit) => IsFiller(bit) ? 1 : Math.Sign(sum))];
        bool hasErasures = options.Algorithm == DecoderAlgorithm.GallagerE;
        int[] known = hasErasures ? received : Resolve(received);
        received = hasErasures ? received : Array.ConvertAll(known, value => value == 0 ? 1 : value);
        int[] decisions = [.. received];
        Dictionary<(int Bit, int Check), int> sent = checksOfBit
            .SelectMany(bit => bit.Select(check => (bit.Key, check)))
            .ToDictionary(edge => edge, edge => received[edge.Key]);
        int z = graph.Matrix.LiftingSize;
        for (int iteration = 1; ; iteration++)
        {
            if (options.Algorithm is DecoderAlgorithm.BitFlip or DecoderAlgorithm.GreedyBitFlip)
            {
                Flip(decisions);
            }
            else
            {
                sent = PassMessages(sent, received, decisions, hasErasures && iteration == 1 ? 2 : 1);
            }

            bool converged =
                checks.All(check => check.Count(bit => decisions[bit] < 0) % 2 == 0)
                && BitRun
                    .Positions(graph.Message)
                    .Select(bit => bit / graph.Matrix.LiftingSize)
                    .Distinct()
                    .All(column => !(hasErasures ? decisions : known).AsSpan(column * z, z).Contains(0));
            if (converged || iteration == options.MaxIterations)
            {
                return (
                    Signals.Pack(Array.ConvertAll(BitRun.Positions(graph.Message), bit => decisions[bit] < 0)),
                    new DecodeResult(converged, iteration)
                );
            }
        }
    }

    private bool IsFiller(int bit) => graph.Fillers.Any(run => bit >= run.Start && bit < run.End);

    private int Others(int check, int bit, Func<int, int> value) =>
        checks[check].Where(other => other != bit).Aggregate(1, (product, other) => product * value(other));

    private int[] Resolve(int[] values)
    {
        int[] next =
        [
            .. values.Select(
                (value, bit) =>
                {
                    int[] votes =
                        value != 0
                            ? []
                            :
                            [
                                .. checksOfBit[bit]
                                    .Select(check => Others(check, bit, other => values[other]))
                                    .Where(vote => vote != 0),
                            ];
                    return votes.Length == 0 ? value
                        : votes.Sum() < 0 ? -1
                        : 1;
                }
            ),
        ];
        return next.SequenceEqual(values) ? values : Resolve(next);
    }

    private void Flip(int[] decisions)
    {
        int[] unsatisfied =
        [
            .. decisions.Select(
                (value, bit) =>
                    IsFiller(bit)
                        ? 0
                        : checksOfBit[bit].Count(check => Others(check, bit, other => decisions[other]) != value)
            ),
        ];
        int most = Math.Max(1, unsatisfied.Max());
        for (int bit = 0; bit < decisions.Length; bit++)
        {
            bool flips =
                options.Algorithm == DecoderAlgorithm.BitFlip
                    ? unsatisfied[bit] > checksOfBit[bit].Count() / 2.0
                    : unsatisfied[bit] == most;
            decisions[bit] *= flips ? -1 : 1;
        }
    }

    private Dictionary<(int Bit, int Check), int> PassMessages(
        Dictionary<(int Bit, int Check), int> sent,
        int[] received,
        int[] decisions,
        int weight
    )
    {
        Dictionary<(int Bit, int Check), int> next = [];
        for (int bit = 0; bit < received.Length; bit++)
        {
            int own = received[bit];
            Dictionary<int, int> votes = checksOfBit[bit]
                .ToDictionary(
                    check => check,
                    check => IsFiller(bit) ? 1 : Others(check, bit, other => sent[(other, check)])
                );
            int sum = (weight * own) + votes.Values.Sum();
            int onTie = options.Algorithm == DecoderAlgorithm.Majority ? 1 : own;
            decisions[bit] = sum == 0 ? onTie : Math.Sign(sum);
            foreach ((int check, int vote) in votes)
            {
                next[(bit, check)] = options.Algorithm switch
                {
                    DecoderAlgorithm.GallagerE => Math.Sign(sum - vote),
                    DecoderAlgorithm.GallagerA => votes.Count > 1
                    && votes.All(other => other.Key == check || other.Value != own)
                        ? -own
                        : own,
                    _ => sum == vote ? onTie : Math.Sign(sum - vote),
                };
            }
        }

        return next;
    }
}
