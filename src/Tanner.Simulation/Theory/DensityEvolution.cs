namespace Tanner.Simulation;

/// <summary>Follows the mean uncertainty on each kind of edge of an ensemble, from iteration to iteration.</summary>
internal sealed class DensityEvolution(Ensemble ensemble)
{
    private const int MaxIterations = 10_000;
    private const double Decoded = 1e-7;

    private readonly double[] bitSockets = Sockets(ensemble.Bits, ensemble.EdgeKinds);
    private readonly double[] checkSockets = Sockets(ensemble.Checks, ensemble.EdgeKinds);
    private readonly double messageBits = ensemble.Bits.Sum(bit => bit.MessageBits);
    private readonly double[] toBits = new double[ensemble.EdgeKinds];
    private readonly double[] toChecks = new double[ensemble.EdgeKinds];

    /// <summary>The worst channel between two that decodes. Null if even the best does not.</summary>
    public double? Threshold(double worst, double best, double tolerance, Func<double, IEvolutionRule> ruleAt)
    {
        return DecodesAt(best) ? Bisection.Boundary(worst, best, tolerance, DecodesAt) : null;

        bool DecodesAt(double channel) => Decodes(ruleAt(channel));
    }

    /// <summary>
    /// Whether decoding succeeds. The mean uncertainty of the bits' messages and then of the checks' is added for each
    /// iteration.
    /// </summary>
    public bool Trace(IEvolutionRule rule, List<(double FromBits, double FromChecks)> steps) => Decodes(rule, steps);

    /// <summary>With one kind of edge: the uncertainty that the bits send, when they hear this much.</summary>
    public double FromBits(IEvolutionRule rule, double heard)
    {
        toBits[0] = heard;
        UpdateBits(rule, isFirst: false);
        return toChecks[0];
    }

    /// <summary>The same for the checks.</summary>
    public double FromChecks(IEvolutionRule rule, double heard)
    {
        toChecks[0] = heard;
        UpdateChecks(rule);
        return toBits[0];
    }

    private static double[] Sockets(NodeClass[] nodes, int edgeKinds)
    {
        double[] sockets = new double[edgeKinds];
        foreach (NodeClass node in nodes)
        {
            foreach ((int kind, int count) in node.Edges)
            {
                sockets[kind] += node.Count * count;
            }
        }

        return sockets;
    }

    /// <summary>Whether the message bits' uncertainty goes to 0, rather than to a fixed point.</summary>
    private bool Decodes(IEvolutionRule rule, List<(double, double)>? steps = null)
    {
        Array.Fill(toBits, rule.Silence);
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double left = UpdateBits(rule, isFirst: iteration == 0);
            double total = toChecks.Sum();
            bool isStuck = iteration > 20 && total > previous * (1 - 1e-7);
            if (left < Decoded || isStuck)
            {
                return left < Decoded;
            }

            previous = total;
            UpdateChecks(rule);
            steps?.Add((MeanOf(toChecks), MeanOf(toBits)));
        }

        return false;
    }

    private double MeanOf(double[] byKind) =>
        byKind.Zip(bitSockets, (value, sockets) => value * sockets).Sum() / bitSockets.Sum();

    /// <summary>Returns the mean uncertainty that is left in a message bit.</summary>
    private double UpdateBits(IEvolutionRule rule, bool isFirst)
    {
        (double First, double Second)[] heard = Array.ConvertAll(toBits, rule.AtBit);
        double left = 0;
        Array.Clear(toChecks);
        foreach (NodeClass bit in ensemble.Bits)
        {
            (double First, double Second) sum = default;
            int degree = 0;
            foreach ((int kind, int count) in bit.Edges)
            {
                sum.First += count * heard[kind].First;
                sum.Second += count * heard[kind].Second;
                degree += count;
            }

            left += bit.MessageBits * rule.FromBit(bit, sum, degree) / messageBits;
            int otherInputs = isFirst ? 0 : degree - 1;
            foreach ((int kind, int count) in bit.Edges)
            {
                (double, double) ofOthers = (sum.First - heard[kind].First, sum.Second - heard[kind].Second);
                double share = bit.Count * count / bitSockets[kind];
                toChecks[kind] += share * rule.FromBit(bit, ofOthers, otherInputs);
            }
        }

        return left;
    }

    private void UpdateChecks(IEvolutionRule rule)
    {
        double[] heard = Array.ConvertAll(toChecks, rule.AtCheck);
        Array.Clear(toBits);
        foreach (NodeClass check in ensemble.Checks)
        {
            double sum = check.Edges.Sum(edge => edge.Count * heard[edge.Kind]);
            foreach ((int kind, int count) in check.Edges)
            {
                double share = check.Count * count / checkSockets[kind];
                toBits[kind] += share * rule.FromCheck(sum - heard[kind]);
            }
        }
    }
}
