using System.Runtime.InteropServices;

namespace Tanner.Simulation;

/// <summary>
/// The few MPI calls that Tanner needs. One thread at a time may use it. MPI itself ends the job if a call fails.
/// </summary>
/// <remarks>
/// Open MPI's handles are the addresses of exported objects, and MPICH's are fixed integers. Both pass in a register
/// or a whole stack slot, so one signature serves.
/// </remarks>
internal sealed unsafe class MpiWorld
{
    private const int ThreadSerialized = 2;
    private const int Tag = 1;

    private readonly nint library;
    private readonly nint world;
    private readonly nint byteType;
    private readonly nint ignoreStatus;
    private readonly int anySource;
    private readonly delegate* unmanaged<byte*, int, nint, int, int, nint, nint*, int> send;
    private readonly delegate* unmanaged<nint*, int*, nint, int> test;
    private readonly delegate* unmanaged<byte*, int, nint, int, int, nint, nint, int> receive;
    private readonly delegate* unmanaged<int, int, nint, int*, nint, int> probe;
    private readonly List<(nint Request, byte[] Bytes)> outgoing = [];
    private readonly byte[] inbox = GC.AllocateUninitializedArray<byte>(ClusterMessage.MaxBytes);

    private MpiWorld(nint library)
    {
        this.library = library;
        if (NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out world))
        {
            (byteType, ignoreStatus, anySource) = (Export("ompi_mpi_byte"), 0, -1);
        }
        else
        {
            MpiLibrary.RefuseUnlessMpich(library);
            (world, byteType, ignoreStatus, anySource) = (0x44000000, 0x4C00010D, 1, -2);
        }

        // The synchronous send waits for its receiver, as any may. With it, tests meet the worst that a library can do.
        bool buffersNothing = Environment.GetEnvironmentVariable("TANNER_MPI_UNBUFFERED") == "1";
        send = (delegate* unmanaged<byte*, int, nint, int, int, nint, nint*, int>)Export(
            buffersNothing ? "MPI_Issend" : "MPI_Isend"
        );
        test = (delegate* unmanaged<nint*, int*, nint, int>)Export("MPI_Test");
        receive = (delegate* unmanaged<byte*, int, nint, int, int, nint, nint, int>)Export("MPI_Recv");
        probe = (delegate* unmanaged<int, int, nint, int*, nint, int>)Export("MPI_Iprobe");
        int provided;
        var initialize = (delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread");
        _ = initialize(null, null, ThreadSerialized, &provided);
        (Rank, Size) = (Ask("MPI_Comm_rank"), Ask("MPI_Comm_size"));
        if (provided < ThreadSerialized)
        {
            throw new IOException(
                "This MPI library was built without thread support. Use one that offers MPI_THREAD_SERIALIZED."
            );
        }

        if (Size == 1 && MpiLibrary.LaunchedRanks > 1)
        {
            throw new IOException(
                $"The launcher started {MpiLibrary.LaunchedRanks} ranks, but the MPI library sees one: they do not match. "
                    + $"Set {MpiLibrary.PathVariable}, or give srun --mpi=pmix for Open MPI or --mpi=pmi2 for MPICH."
            );
        }
    }

    public int Rank { get; }

    public int Size { get; }

    public static MpiWorld Join() => new(MpiLibrary.Load());

    /// <summary>It never waits: two ranks that sent to each other at once would both wait for ever.</summary>
    public void Send(int rank, byte[] message)
    {
        byte[] pinned = GC.AllocateUninitializedArray<byte>(message.Length, pinned: true);
        message.CopyTo(pinned, 0);
        nint request = 0;
        fixed (byte* bytes = pinned)
        {
            _ = send(bytes, pinned.Length, byteType, rank, Tag, world, &request);
        }

        outgoing.Add((request, pinned));
    }

    /// <summary>
    /// The next message from anyone, valid until the next call; or null. It never waits, since MPI waits by spinning on
    /// a core.
    /// </summary>
    public Stream? TryReceive()
    {
        outgoing.RemoveAll(HasGone);

        // Some libraries notice a message only in the probe after the one that fetched it.
        int waiting = 0;
        for (int attempt = 0; attempt < 2 && waiting == 0; attempt++)
        {
            _ = probe(anySource, Tag, world, &waiting, ignoreStatus);
        }

        if (waiting == 0)
        {
            return null;
        }

        fixed (byte* bytes = inbox)
        {
            _ = receive(bytes, inbox.Length, byteType, anySource, Tag, world, ignoreStatus);
        }

        return new MemoryStream(inbox, writable: false);
    }

    /// <summary>Every rank must call this. If one exits without it, the launcher ends the others.</summary>
    public void Leave()
    {
        while (outgoing.Count > 0)
        {
            // What still comes is taken, as its sender may be waiting here too.
            Thread.Sleep(TryReceive() is null ? 1 : 0);
        }

        _ = ((delegate* unmanaged<int>)Export("MPI_Finalize"))();
    }

    private bool HasGone((nint Request, byte[] Bytes) message)
    {
        int isDone;
        _ = test(&message.Request, &isDone, ignoreStatus);
        return isDone != 0;
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private int Ask(string function)
    {
        int value;
        _ = ((delegate* unmanaged<nint, int*, int>)Export(function))(world, &value);
        return value;
    }
}
