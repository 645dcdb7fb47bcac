using System.Runtime.InteropServices;
using Tanner.Simulation;

namespace Tanner.Native;

/// <summary>The functions of tanner.h for codes.</summary>
internal static unsafe class CodeExports
{
    private const int EntryLength = 3;

    public static ChosenCode CodeOf(ulong handle) => Handles.Get<ChosenCode>(handle, "code");

    [UnmanagedCallersOnly(EntryPoint = "engine_code_create")]
    public static Status Create(byte* options, ulong* code) =>
        Call.Run(() =>
        {
            ref ulong handle = ref Call.Target(code);
            OptionLine line = new(Call.Text(options), Call.Say);
            CodeChoice choice = Choice(line);
            handle = Handles.Add(choice.Create(Call.Say));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_code_from_matrix")]
    public static Status FromMatrix(
        long rows,
        long columns,
        double* entries,
        long entryCount,
        byte* options,
        ulong* code
    ) =>
        Call.Run(() =>
        {
            ref ulong handle = ref Call.Target(code);
            Require.InRange(rows, 1, MatrixLimits.MaxSize, "The number of rows");
            Require.InRange(columns, 1, MatrixLimits.MaxSize, "The number of columns");
            Require.InRange(entryCount, 0, int.MaxValue / EntryLength, "The number of entries");
            Span<SparseEntry> elements = Call.Span((SparseEntry*)entries, entryCount, nameof(entries));
            CodeChoice choice = Choice(new OptionLine(Call.Text(options), Call.Say));
            choice = choice.WithArray((int)rows, (int)columns, [.. elements], Call.Say);
            handle = Handles.Add(choice.Create(Call.Say));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_code_sizes")]
    public static Status Sizes(ulong code, long* sizes) =>
        Call.Run(() =>
        {
            ChosenCode chosen = CodeOf(code);
            Write(sizes, chosen.MessageLength, chosen.TransmittedLength, chosen.CodewordLength);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_code_matrix")]
    public static Status Matrix(ulong code, long* shape, int* ones, long capacity) =>
        Call.Run(() =>
        {
            ParityCheckMatrix matrix = new CodeProfile(CodeOf(code)).Matrix;
            Write(shape, matrix.Rows, matrix.Columns, matrix.Ones);
            if (capacity == 0)
            {
                return;
            }

            Require.InRange(capacity, 2L * matrix.Ones, int.MaxValue, "The capacity");
            Span<int> places = Call.Span(ones, capacity);
            for (int row = 0, next = 0; row < matrix.Rows; row++)
            {
                foreach (int column in matrix.OnesOf(row))
                {
                    places[next++] = row;
                    places[next++] = column;
                }
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_encode")]
    public static Status Encode(ulong code, byte* bits, long bitCount, byte* sent, long sentCount) =>
        Call.Run(() => Bits.Encode(CodeOf(code), new(bits, bitCount), new(sent, sentCount)));

    private static CodeChoice Choice(OptionLine line)
    {
        CodeChoice[] choices = line.Options.CodeChoices();
        line.RefuseOthers("a code");
        return choices is [CodeChoice only] ? only : throw CodeReader.NotOneCode();
    }

    private static void Write(long* sizes, params ReadOnlySpan<long> values) =>
        values.CopyTo(Call.Span(sizes, values.Length));
}
