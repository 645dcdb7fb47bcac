using System.Runtime.InteropServices;
using System.Text;

namespace Tanner.Native;

/// <summary>The functions of tanner.h for jobs.</summary>
internal static unsafe class JobExports
{
    private const int ProgressTextSize = 124;

    [UnmanagedCallersOnly(EntryPoint = "engine_job_start")]
    public static Status Start(byte* command, ulong* codes, long codeCount, byte* options, ulong* job) =>
        Call.Run(() =>
        {
            ref ulong handle = ref Call.Target(job);
            ulong[] listed = [.. Call.Span(codes, codeCount)];
            ChosenCode[]? chosen = codeCount == 0 ? null : Array.ConvertAll(listed, CodeExports.CodeOf);
            Job started = new(own => Commands.Prepare(Call.Text(command), chosen, Call.Text(options), own));
            handle = Handles.Add(started);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_job_wait")]
    public static Status Wait(ulong job, int* progress) =>
        Call.Run(() =>
        {
            Job running = JobOf(job);
            Call.Target(progress) = running.Wait() ? 1 : 0;
            string text = running.Progress;
            Span<byte> line = Call.Span((byte*)(progress + 1), ProgressTextSize);
            line.Clear();
            Encoding.ASCII.GetBytes(text.AsSpan(0, Math.Min(text.Length, line.Length - 1)), line);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_job_rows")]
    public static Status Rows(ulong job, long* rows) =>
        Call.Run(() =>
        {
            Call.Target(rows) = JobOf(job).Table.Count;
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_job_number")]
    public static Status Number(ulong job, long row, byte* column, double* number) =>
        Call.Run(() =>
        {
            Call.Target(number) = TableText.Number(JobOf(job).Table, row, Call.Text(column));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_job_json")]
    public static Status Json(ulong job, long* size, byte* json, long capacity) =>
        Call.Run(() =>
        {
            byte[] text = Encoding.UTF8.GetBytes(TableText.Json(JobOf(job).Table) + '\0');
            Call.Target(size) = text.Length;
            if (capacity != 0)
            {
                Require.InRange(capacity, text.Length, long.MaxValue, "The capacity");
                text.CopyTo(Call.Span(json, text.Length));
            }
        });

    private static Job JobOf(ulong handle) => Handles.Get<Job>(handle, "job");
}
