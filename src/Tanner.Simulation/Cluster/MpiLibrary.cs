using System.Runtime.InteropServices;

namespace Tanner.Simulation;

/// <summary>Finds the system's MPI library. It must be the one that the launcher belongs to.</summary>
internal static class MpiLibrary
{
    public const string PathVariable = "TANNER_MPI_LIBRARY";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];

    // Intel MPI, MVAPICH and Cray MPICH share MPICH's binary interface.
    private static readonly string[] Mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];

    /// <summary>The number of ranks that the launcher says it started.</summary>
    public static int? LaunchedRanks =>
        int.TryParse(
            Variable("OMPI_COMM_WORLD_SIZE") ?? Variable("PMI_SIZE") ?? Variable("SLURM_STEP_NUM_TASKS"),
            out int ranks
        )
            ? ranks
            : null;

    public static nint Load()
    {
        bool isMpichLauncher = Variable("OMPI_COMM_WORLD_SIZE") is null && Variable("PMI_SIZE") is not null;
        string[] usual = isMpichLauncher ? [.. Mpich, .. OpenMpi] : [.. OpenMpi, .. Mpich];
        string[] names = Variable(PathVariable) is string path ? [path] : usual;
        foreach (string name in names)
        {
            if (
                NativeLibrary.TryLoad(name, out nint library)
                && NativeLibrary.TryGetExport(library, "MPI_Init_thread", out _)
            )
            {
                return library;
            }
        }

        throw new IOException(
            $"--mpi found no MPI library (it tried {string.Join(", ", names)}).\n"
                + $"Install Open MPI or MPICH (apt install openmpi-bin, or module load openmpi), "
                + $"or set {PathVariable} to the library's path."
        );
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
