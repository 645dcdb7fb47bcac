using System.Runtime.InteropServices;

namespace Tanner.Simulation;

/// <summary>
/// What rank 0 and the others say to each other. Every rank runs the same program, so the encoding needs no version.
/// </summary>
internal abstract record ClusterMessage
{
    /// <summary>Room for a chunk in which every frame fails.</summary>
    public const int MaxBytes = (Worker.MaxChunkFrames * sizeof(int)) + (1 << 16);

    private enum Kind : byte
    {
        Start,
        Hello,
        Failure,
        Request,
        Assignment,
        Stop,
    }

    /// <summary>Equal on two ranks exactly when their frames would be.</summary>
    public static string Describe(IEnumerable<CurveSettings> curves)
    {
        Fingerprint fingerprint = new();
        foreach (CurveSettings curve in curves)
        {
            string code = curve.CodeId + Names.Of(curve.Modulation) + Cells.Text(curve.NominalRate);
            fingerprint.Add([.. CurveCommand.For(curve, code)]);
        }

        return $"{fingerprint.Value} {typeof(ClusterMessage).Assembly.GetName().Version}";
    }

    /// <param name="stream">The bytes.</param>
    /// <param name="curves">Null if this rank has none, and so no use for results.</param>
    public static ClusterMessage Read(Stream stream, IReadOnlyList<CurveSettings>? curves)
    {
        using BinaryReader reader = new(stream);
        return (Kind)reader.ReadByte() switch
        {
            Kind.Start => new Start(reader.ReadBoolean()),
            Kind.Hello => new Hello(reader.ReadInt32(), reader.ReadInt32(), reader.ReadString()),
            Kind.Failure => new Failure(reader.ReadInt32(), reader.ReadString()),
            Kind.Request => ReadRequest(reader, curves),
            Kind.Assignment => new Assignment(reader.ReadInt32(), ReadValue<Chunk>(reader)),
            _ => new Stop(),
        };
    }

    public byte[] ToBytes()
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        switch (this)
        {
            case Start start:
                Begin(Kind.Start);
                writer.Write(start.UsesEarlierDefault);
                break;
            case Hello hello:
                Begin(Kind.Hello, hello.Rank, hello.Threads);
                writer.Write(hello.Curves);
                break;
            case Failure failure:
                Begin(Kind.Failure, failure.Rank);
                writer.Write(failure.Reason[..Math.Min(failure.Reason.Length, 1000)]);
                break;
            case Request request:
                Begin(Kind.Request, request.Rank, request.Ticket);
                WriteValues(writer, request.Appetite);
                writer.Write(request.Result is not null);
                if (request.Result is ChunkResult result)
                {
                    WriteValues(writer, result.Chunk);
                    WriteValues<long>(writer, result.Counts.ToArray());
                    WriteValues<int>(writer, CollectionsMarshal.AsSpan(result.FailedFrames));
                }

                break;
            case Assignment assignment:
                Begin(Kind.Assignment, assignment.Ticket);
                WriteValues(writer, assignment.Chunk);
                break;
            default:
                Begin(Kind.Stop);
                break;
        }

        return stream.ToArray();

        void Begin(Kind kind, params ReadOnlySpan<int> numbers)
        {
            writer.Write((byte)kind);
            WriteValues(writer, numbers);
        }
    }

    private static Request ReadRequest(BinaryReader reader, IReadOnlyList<CurveSettings>? curves)
    {
        int rank = reader.ReadInt32();
        int ticket = reader.ReadInt32();
        Appetite appetite = ReadValue<Appetite>(reader);
        bool hasResult = reader.ReadBoolean();
        ChunkResult? result = hasResult && curves is not null ? ReadResult(reader, curves) : null;
        return new Request(rank, ticket, appetite, result);
    }

    private static ChunkResult ReadResult(BinaryReader reader, IReadOnlyList<CurveSettings> curves)
    {
        Chunk chunk = ReadValue<Chunk>(reader);
        ErrorCounts counts = new(curves[chunk.Curve]);
        counts.Add(ReadValues<long>(reader, counts.ToArray().Length));
        return new ChunkResult(chunk, counts, [.. ReadValues<int>(reader, (int)counts.FrameErrors)]);
    }

    private static void WriteValues<T>(BinaryWriter writer, params ReadOnlySpan<T> values)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(values));

    private static T ReadValue<T>(BinaryReader reader)
        where T : unmanaged => ReadValues<T>(reader, 1)[0];

    private static T[] ReadValues<T>(BinaryReader reader, int count)
        where T : unmanaged
    {
        T[] values = new T[count];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>Rank 0 has read the results file, which the others may not be able to see.</summary>
    internal sealed record Start(bool UsesEarlierDefault) : ClusterMessage;

    /// <summary>A rank is ready.</summary>
    internal sealed record Hello(int Rank, int Threads, string Curves) : ClusterMessage;

    internal sealed record Failure(int Rank, string Reason) : ClusterMessage;

    /// <summary>
    /// A worker hands in its last chunk and asks for another. The ticket tells its rank whom the answer is for.
    /// </summary>
    internal sealed record Request(int Rank, int Ticket, Appetite Appetite, ChunkResult? Result) : ClusterMessage;

    internal sealed record Assignment(int Ticket, Chunk Chunk) : ClusterMessage;

    /// <summary>From rank 0, the end of the run; from the others, their last word.</summary>
    internal sealed record Stop : ClusterMessage;
}
