using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>
/// Turns the LLRs of the transmitted bits into a decoder's first beliefs about the codeword: 0 for punctured bits,
/// certainty for fillers, and the sum for a bit that was sent more than once. A spare vector follows the codeword.
/// </summary>
/// <typeparam name="T">The decoder's precision: sbyte or float.</typeparam>
internal sealed class RateRecovery<T>
    where T : unmanaged
{
    private readonly DecodingGraph graph;
    private readonly Int8Format format;
    private readonly T[] codeword;
    private readonly T[] folded;
    private readonly bool sendsFillers;
    private readonly BitRun[] distinct;
    private readonly float leastMagnitudeSum;

    // Repeated LLRs are added up before they are rounded or clipped. Empty if no bit repeats.
    private readonly float[] sums = [];
    private readonly float[] widened = [];
    private readonly float[] mappingScratch;

    public RateRecovery(DecodingGraph graph, Int8Format format)
    {
        this.format = format;
        this.graph = graph;
        codeword = new T[graph.Matrix.Columns + Simd.MaxBytes];

        folded = new T[graph.Folding is null ? 0 : codeword.Length];
        BitRun.Fill(graph.Fillers, codeword.AsSpan(), Certain);
        bool[] sent = graph.SentPositions();
        sendsFillers = Array.Exists(graph.Fillers, run => sent.AsSpan(run.Start, run.Length).Contains(true));
        distinct = BitRun.Join(Enumerable.Range(0, sent.Length).Where(position => sent[position]));
        int distinctLength = BitRun.TotalLength(distinct);
        leastMagnitudeSum = distinctLength * Llrs.LeastMeanMagnitude((double)graph.MessageLength / distinctLength);
        if (distinctLength < graph.TransmittedLength)
        {
            sums = new float[graph.Matrix.Columns];
        }

        mappingScratch = new float[graph.Mapping is null ? 0 : 2 * graph.TransmittedLength];
        if (!IsInt8 || sums.Length > 0 || graph.Mapping is not null)
        {
            widened = new float[graph.TransmittedLength];
        }
    }

    /// <summary>Of what it returns, with the spare vector.</summary>
    public int Length => codeword.Length;

    private static bool IsInt8 => typeof(T) == typeof(sbyte);

    private static T Certain => IsInt8 ? (T)(object)sbyte.MaxValue : (T)(object)FloatFormat.Certain;

    public ReadOnlySpan<T> Recover(ReadOnlySpan<float> llrs)
    {
        llrs = graph.Mapping is null ? llrs : graph.Mapping.Undo(llrs, 0, mappingScratch);
        bool repeats = sums.Length > 0;
        if (repeats)
        {
            sums.AsSpan().Clear();
            graph.Accumulate(llrs, sums);
            llrs = sums;
        }

        float gain = IsInt8 ? Int8Gain(llrs) : 1;
        int next = 0;
        foreach (BitRun run in repeats ? distinct : graph.Sent)
        {
            ReadOnlySpan<float> source = llrs.Slice(repeats ? run.Start : next, run.Length);
            Span<T> target = codeword.AsSpan(run.Start, run.Length);
            if (IsInt8)
            {
                Llrs.Quantize(source, gain, format.ChannelLimit, MemoryMarshal.Cast<T, sbyte>(target));
            }
            else
            {
                Llrs.Clip(source, FloatFormat.ChannelLimit, MemoryMarshal.Cast<T, float>(target));
            }

            next += run.Length;
        }

        return Finished();
    }

    public ReadOnlySpan<T> Recover(ReadOnlySpan<sbyte> llrs)
    {
        if (widened.Length > 0)
        {
            Llrs.Widen(llrs, widened);
            return Recover(widened);
        }

        foreach (BitRun run in graph.Sent)
        {
            Span<sbyte> target = MemoryMarshal.Cast<T, sbyte>(codeword.AsSpan(run.Start, run.Length));
            Llrs.Rescale(llrs[..run.Length], format, target);
            llrs = llrs[run.Length..];
        }

        return Finished();
    }

    private T[] Finished()
    {
        if (sendsFillers)
        {
            BitRun.Fill(graph.Fillers, codeword.AsSpan(), Certain);
        }

        graph.Folding?.Fold<T>(codeword, folded);
        return graph.Folding is null ? codeword : folded;
    }

    /// <summary>
    /// True LLRs get the fixed scale. Values too small to be decodable LLRs, such as raw samples of ±1,
    /// would vanish in the rounding, so they are first raised to the least size that could be.
    /// </summary>
    private float Int8Gain(ReadOnlySpan<float> llrs)
    {
        const float MaxBoost = 1e30f;
        float sum = Llrs.MagnitudeSum(llrs, enough: leastMagnitudeSum);
        return format.Scale * (sum >= leastMagnitudeSum ? 1 : Math.Min(leastMagnitudeSum / sum, MaxBoost));
    }
}
