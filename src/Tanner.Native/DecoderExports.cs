using System.Runtime.InteropServices;

namespace Tanner.Native;

/// <summary>The functions of tanner.h for decoding.</summary>
internal static unsafe class DecoderExports
{
    private const int Float = 0;
    private const int Int8 = 1;

    [UnmanagedCallersOnly(EntryPoint = "engine_decoder_create")]
    public static Status Create(ulong code, byte* options, ulong* decoder) =>
        Call.Run(() =>
        {
            ref ulong handle = ref Call.Target(decoder);
            OptionLine line = new(Call.Text(options), Call.Say);
            SharedDecoder created = new(CodeExports.CodeOf(code), line.Options);
            line.RefuseOthers("decode");
            handle = Handles.Add(created);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_decode")]
    public static Status Decode(
        ulong decoder,
        int type,
        void* llrs,
        long llrCount,
        byte* bits,
        long bitCount,
        float* finalLlrs,
        Outcome* outcomes,
        long blocks,
        ulong harq
    ) =>
        Call.Run(() =>
        {
            SharedDecoder shared = Handles.Get<SharedDecoder>(decoder, "decoder");
            Require.InRange(type, Float, Int8, "The type of the LLRs");
            Buffer<sbyte> bytes = new((sbyte*)llrs, llrCount, nameof(llrs));
            bytes.RequireBlocks(blocks, shared.InputLength);
            DecodeRequest request = new()
            {
                Floats = type == Float ? new((float*)llrs, llrCount) : default,
                Bytes = type == Int8 ? bytes : default,
                Bits = new(bits, bitCount),
                FinalLlrs = finalLlrs is null ? default : new(finalLlrs, bitCount),
                Outcomes = new(outcomes, blocks),
            };
            shared.Decode(request, harq == 0 ? null : HarqOf(harq));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_harq_create")]
    public static Status CreateHarq(ulong* harq) =>
        Call.Run(() =>
        {
            Call.Target(harq) = Handles.Add(new HarqBuffer());
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_harq_reset")]
    public static Status ResetHarq(ulong harq) =>
        Call.Run(() =>
        {
            HarqOf(harq).Reset();
        });

    private static HarqBuffer HarqOf(ulong handle) => Handles.Get<HarqBuffer>(handle, "HARQ buffer");
}
