using System.Numerics;
using System.Runtime.InteropServices;

namespace Tanner.Native;

/// <summary>The functions of tanner.h for modems.</summary>
internal static unsafe class ModemExports
{
    [UnmanagedCallersOnly(EntryPoint = "engine_modem_create")]
    public static Status Create(byte* options, int* bitsPerSymbol, ulong* modem) =>
        Call.Run(() =>
        {
            OptionLine line = new(Call.Text(options), Call.Say);
            SignedModem created = new(line.Options.Modem(), line.Options.LlrSign());
            line.RefuseOthers("a modem");
            Call.Target(bitsPerSymbol) = created.Modem.BitsPerSymbol;
            Call.Target(modem) = Handles.Add(created);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_modulate")]
    public static Status Modulate(ulong modem, byte* bits, long bitCount, Complex* symbols, long symbolCount) =>
        Call.Run(() =>
        {
            Modem mapper = ModemOf(modem).Modem;
            Buffer<byte> input = new(bits, bitCount);
            input.RequireBlocks(symbolCount, mapper.BitsPerSymbol);
            byte[] packed = new byte[PackedBits.ByteCount(input.Whole.Length)];
            Bits.Pack(input.Whole, packed);
            mapper.Modulate(packed, Call.Span(symbols, symbolCount));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_demodulate")]
    public static Status Demodulate(
        ulong modem,
        Complex* samples,
        Complex* gains,
        long sampleCount,
        double noiseVariance,
        float* llrs,
        long llrCount
    ) =>
        Call.Run(() =>
        {
            (Modem demapper, float sign) = ModemOf(modem);
            Span<float> output = Call.Span(llrs, llrCount);
            Span<Complex> known = gains is null ? [] : Call.Span(gains, sampleCount);
            demapper.Demodulate(Call.Span(samples, sampleCount), noiseVariance, output, known);
            Llrs.MultiplyAdd(output, sign, 0);
        });

    private static SignedModem ModemOf(ulong handle) => Handles.Get<SignedModem>(handle, "modem");

    private sealed record SignedModem(Modem Modem, float LlrSign);
}
