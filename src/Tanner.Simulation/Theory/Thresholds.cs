namespace Tanner.Simulation;

/// <summary>The worst channels on which endless iterations still decode an endless code of some ensemble. Null where there is none.</summary>
/// <param name="Bec">The erasure probability.</param>
/// <param name="GallagerA">The flip probability. Gallager A has no rule for bits that are punctured or repeated.</param>
/// <param name="Sigma">The noise of BPSK under sum-product.</param>
/// <param name="Ensemble">What they are thresholds of.</param>
internal sealed record Thresholds(double? Bec, double? GallagerA, double? Sigma, Ensemble Ensemble)
{
    private const int MaxIterations = 10_000;
    private const double Decoded = 1e-7;

    public double? EbN0Db => Sigma is double sigma ? Decibels.Of(1 / (2 * Ensemble.Rate * sigma * sigma)) : null;

    public string Method => $"Density evolution on {Ensemble.Description}. BEC, and Gallager A on the BSC: exact. AWGN with sum-product: the EXIT approximation, which takes every message to be Gaussian.";

    public static Thresholds Of(Ensemble ensemble)
    {
        bool sendsAllOnce = ensemble.Bits.All(bit => bit.Copies is 1 or double.PositiveInfinity);
        double? snrDb = Search(-60, 9, 1e-3, decibels => new GaussianEvolution(Decibels.ToRatio(decibels)));
        return new Thresholds(
            Search(1, 1e-3, 1e-5, p => new ErasureEvolution(p)),
            sendsAllOnce ? Search(0.5, 1e-4, 2e-6, p => new GallagerAEvolution(p)) : null,
            snrDb is double decibels ? Math.Sqrt(1 / Decibels.ToRatio(decibels)) : null,
            ensemble);

        double? Search(double worst, double best, double tolerance, Func<double, IEvolutionRule> rule) =>
            Decodes(ensemble, rule(best)) ? Bisection.Boundary(worst, best, tolerance, channel => Decodes(ensemble, rule(channel))) : null;
    }

    /// <summary>Whether the message bits' uncertainty goes to 0, rather than to a fixed point.</summary>
    private static bool Decodes(Ensemble ensemble, IEvolutionRule rule)
    {
        double[] toBits = [.. Enumerable.Repeat(rule.Silence, ensemble.EdgeKinds)];
        double[] toChecks = new double[ensemble.EdgeKinds];
        double[] bitSockets = Sockets(ensemble.Bits);
        double[] checkSockets = Sockets(ensemble.Checks);
        double messageBits = ensemble.Bits.Sum(bit => bit.MessageBits);
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            (double, double)[] atBits = Array.ConvertAll(toBits, rule.AtBit);
            double left = 0;
            Array.Clear(toChecks);
            foreach (NodeClass bit in ensemble.Bits)
            {
                (double first, double second, int degree) = (0, 0, 0);
                foreach ((int kind, int count) in bit.Edges)
                {
                    (first, second, degree) = (first + (count * atBits[kind].Item1), second + (count * atBits[kind].Item2), degree + count);
                }

                left += bit.MessageBits * rule.FromBit(bit, (first, second), degree) / messageBits;
                foreach ((int kind, int count) in bit.Edges)
                {
                    toChecks[kind] += bit.Count * count / bitSockets[kind] * rule.FromBit(bit, (first - atBits[kind].Item1, second - atBits[kind].Item2), iteration == 0 ? 0 : degree - 1);
                }
            }

            double total = toChecks.Sum();
            if (left < Decoded || (iteration > 20 && total > previous * (1 - 1e-7)))
            {
                return left < Decoded;
            }

            previous = total;
            double[] atChecks = Array.ConvertAll(toChecks, rule.AtCheck);
            Array.Clear(toBits);
            foreach (NodeClass check in ensemble.Checks)
            {
                double sum = check.Edges.Sum(edge => edge.Count * atChecks[edge.Kind]);
                foreach ((int kind, int count) in check.Edges)
                {
                    toBits[kind] += check.Count * count / checkSockets[kind] * rule.FromCheck(sum - atChecks[kind]);
                }
            }
        }

        return false;

        double[] Sockets(NodeClass[] nodes)
        {
            double[] sockets = new double[ensemble.EdgeKinds];
            Array.ForEach(nodes, node => Array.ForEach(node.Edges, edge => sockets[edge.Kind] += node.Count * edge.Count));
            return sockets;
        }
    }
}
