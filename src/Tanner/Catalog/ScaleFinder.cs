using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// Finds the scale of a block's LLRs. An LLR L claims 1 - h(1 / (1 + e^|L|)) bits, with h the binary entropy. The scale
/// is that at which the mean claim passes the rate by the margin that decoding needs.
/// </summary>
internal sealed class ScaleFinder
{
    /// <summary>A bin has a float's exponent and the top two bits of its mantissa.</summary>
    private const int BinShift = 21;

    private const int Bins = 1 << (31 - BinShift);

    private readonly IChannelCode code;
    private readonly int[] counts = new int[Bins];
    private readonly double[] totals = new double[Bins];
    private readonly float[] sums;
    private readonly float[] scratch;

    public ScaleFinder(IChannelCode code)
    {
        this.code = code;
        LdpcCode longest = code as LdpcCode ?? Transport!.Block(Transport.CodeBlockCount - 1);
        sums = new float[longest.Matrix.Columns];
        scratch = new float[2 * longest.TransmittedLength];
    }

    private TransportBlockCode? Transport => code as TransportBlockCode;

    /// <summary>1 if the block has nothing but erasures and certain bits.</summary>
    public float Find(ReadOnlySpan<float> llrs)
    {
        Array.Clear(counts);
        Array.Clear(totals);
        (long unknowns, long certain) = (0, 0);
        for (int block = 0, start = 0; start < llrs.Length; block++)
        {
            DecodingGraph graph = (Transport?.Block(block) ?? (LdpcCode)code).Graph;
            ReadOnlySpan<float> own = llrs.Slice(start, graph.TransmittedLength);
            IBitMapping? mapping = Transport?.Mapping ?? graph.Mapping;
            certain += Count(graph, mapping is null ? own : mapping.Undo(own, start, scratch));
            unknowns += graph.MessageLength;
            start += own.Length;
        }

        // An erasure is a bit that was not sent, and a certain bit is one that need not be found.
        double informative = counts.Sum();
        double rate = Math.Clamp((unknowns - certain) / informative, 0.01, 0.99);
        double margin = 0.14 * Math.Sqrt(rate * (1 - rate)) * Math.Min(1, 2.3 - (2 * rate));
        return informative == 0 ? 1 : FactorFor((rate + margin) * informative);
    }

    private static double Claim(double llr)
    {
        double odds = Math.Exp(-llr);
        return llr > 40 ? 1 : Llrs.BscCapacity(odds / (1 + odds));
    }

    /// <summary>
    /// Adds up the copies of each bit, puts the sums in their bins, and returns how many are infinite.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private int Count(DecodingGraph graph, ReadOnlySpan<float> llrs)
    {
        Array.Clear(sums);
        int next = 0;
        foreach (BitRun run in graph.Sent)
        {
            foreach (ref float sum in sums.AsSpan(run.Start, run.Length))
            {
                sum += llrs[next++];
            }
        }

        int certain = 0;
        foreach (float sum in sums)
        {
            float magnitude = Math.Abs(sum);
            certain += float.IsInfinity(magnitude) ? 1 : 0;
            if (float.IsNormal(magnitude))
            {
                int bin = BitConverter.SingleToInt32Bits(magnitude) >> BinShift;
                counts[bin]++;
                totals[bin] += magnitude;
            }
        }

        return certain;
    }

    private float FactorFor(double information)
    {
        const int Halvings = 14;
        (double low, double high) = (-80, 80);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = TotalClaim(Math.Exp(middle)) < information ? (middle, high) : (low, middle);
        }

        return (float)Math.Exp((low + high) / 2);
    }

    private double TotalClaim(double factor)
    {
        double total = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            total += counts[bin] == 0 ? 0 : counts[bin] * Claim(factor * totals[bin] / counts[bin]);
        }

        return total;
    }
}
