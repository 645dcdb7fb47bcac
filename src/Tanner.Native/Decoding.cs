using System.Runtime.InteropServices;

namespace Tanner.Native;

/// <summary>tanner_outcome.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Outcome(int Converged, int Iterations, float LlrFactor, int UsedOsd);

/// <summary>The buffers of one call. Its LLRs are either floats or bytes.</summary>
internal readonly record struct DecodeRequest
{
    public Buffer<float> Floats { get; init; }

    public Buffer<sbyte> Bytes { get; init; }

    public Buffer<byte> Bits { get; init; }

    public Buffer<float> FinalLlrs { get; init; }

    public Buffer<Outcome> Outcomes { get; init; }

    /// <summary>Null without HARQ.</summary>
    public SoftBuffer[]? SoftBuffers { get; init; }
}

/// <summary>A receiver with the memory that it needs to serve one thread, a batch at a time.</summary>
internal sealed class Decoding(ChosenCode code, Receiver receiver, Decoding.Settings settings)
{
    private float[] llrs = [];
    private byte[] messages = [];
    private byte[] codewords = [];
    private DecodeResult[] results = [];

    public void Run(in DecodeRequest request, long first, int count)
    {
        int length = settings.OutputLength;
        Span<byte> packed = Room(ref messages, count * PackedBits.ByteCount(code.MessageLength));
        Span<byte> whole = Room(ref codewords, settings.IsWhole ? count * PackedBits.ByteCount(length) : 0);
        Span<DecodeResult> ended = Room(ref results, count);
        Span<float> finalLlrs = request.FinalLlrs.Slice(first, count, length);
        DecoderOutputs outputs = new()
        {
            MessageLlrs = settings.IsWhole ? [] : finalLlrs,
            CodewordLlrs = settings.IsWhole ? finalLlrs : [],
            Codeword = whole,
        };
        if (request.SoftBuffers is SoftBuffer[] buffers)
        {
            receiver.Combine(Input(request, first, count), buffers.AsSpan((int)first, count), packed, ended, outputs);
        }
        else if (request.Bytes.Count > 0 && settings.Map == (1, 0))
        {
            receiver.DecodeInt8(request.Bytes.Slice(first, count, code.TransmittedLength), packed, ended, outputs);
        }
        else
        {
            receiver.Decode(Input(request, first, count), packed, ended, outputs);
        }

        Llrs.MultiplyAdd(finalLlrs, settings.Sign, -0f);
        Span<byte> decisions = settings.IsWhole ? whole : packed;
        Span<Outcome> outcomes = request.Outcomes.Slice(first, count, 1);
        for (int i = 0; i < count; i++)
        {
            PackedBits.Unpack(
                decisions[(i * PackedBits.ByteCount(length))..],
                request.Bits.Slice(first + i, 1, length)
            );
            (bool converged, int iterations) = ended[i];
            outcomes[i] = new Outcome(converged ? 1 : 0, iterations, receiver.LlrFactors[i], ended[i].UsedOsd ? 1 : 0);
        }
    }

    /// <summary>Whether the first block would converge if its LLRs had the other sign.</summary>
    public bool ConvergesNegated(in DecodeRequest request)
    {
        Span<float> values = Input(request, 0, 1);
        Llrs.MultiplyAdd(values, -1, 0);
        Span<DecodeResult> ended = Room(ref results, 1);
        receiver.Decode(values, Room(ref messages, PackedBits.ByteCount(code.MessageLength)), ended, default);
        return ended[0].Converged;
    }

    /// <summary>The caller's values as floats, in memory of its own.</summary>
    public Span<float> Read(in DecodeRequest request, long first, int count)
    {
        int n = code.TransmittedLength;
        Span<float> values = Room(ref llrs, count * n);
        request.Floats.Slice(first, count, n).CopyTo(values);
        Llrs.Widen(request.Bytes.Slice(first, count, n), values, settings.ReadsBits ? 1 : Int8Format.InputScale);
        return values;
    }

    private static Span<T> Room<T>(ref T[] array, int length)
    {
        SoftBuffer.Grow(ref array, length);
        return array.AsSpan(0, length);
    }

    private Span<float> Input(in DecodeRequest request, long first, int count)
    {
        Span<float> values = Read(request, first, count);
        if (settings.ReadsBits)
        {
            Bits.Check(values);
        }

        Llrs.MultiplyAdd(values, settings.Map.Factor, settings.Map.Shift);
        return values;
    }

    /// <summary>What the options say of a call's buffers.</summary>
    internal sealed record Settings(
        bool ReadsBits,
        (float Factor, float Shift) Map,
        bool IsWhole,
        int OutputLength,
        float Sign
    );
}
