using System.Runtime.InteropServices;

namespace Tanner.Simulation;

/// <summary>Finds the system's MPI library. It must be the one that the launcher belongs to.</summary>
internal static class MpiLibrary
{
    public const string PathVariable = "TANNER_MPI_LIBRARY";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];

    // Intel MPI, MVAPICH and Cray MPICH share MPICH's binary interface.
    private static readonly string[] Mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];

    private static readonly string[] MpichFamily = ["MPICH", "Intel", "MVAPICH", "ParaStation"];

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
        bool isOpenMpiLauncher = Variable("OMPI_COMM_WORLD_SIZE") is not null;
        string[] fitting = (isOpenMpiLauncher, isMpichLauncher) switch
        {
            (true, _) => OpenMpi,
            (_, true) => Mpich,
            _ => usual,
        };
        string[] names = Variable(PathVariable) is string path ? [path] : [.. BesideLauncher(fitting), .. usual];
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
            $"--mpi found no MPI library (it tried {string.Join(", ", names.Select(Path.GetFileName).Distinct())}).\n"
                + $"Install Open MPI or MPICH (apt install openmpi-bin, or module load openmpi), "
                + $"or set {PathVariable} to the library's path."
        );
    }

    /// <summary>
    /// Handles of the wrong kind would crash the process, so a library must be known to have MPICH's.
    /// </summary>
    public static unsafe void RefuseUnlessMpich(nint library)
    {
        const int MaxVersionBytes = 1 << 14;
        byte[] text = new byte[MaxVersionBytes];
        int length;
        if (NativeLibrary.TryGetExport(library, "MPI_Get_library_version", out nint describe))
        {
            fixed (byte* start = text)
            {
                _ = ((delegate* unmanaged<byte*, int*, int>)describe)(start, &length);
            }
        }

        string version = System.Text.Encoding.UTF8.GetString(text).Split('\0', '\n')[0];

        // MPICH also builds a library with the standard's own binary interface, which has other handles again.
        bool isStandardAbi =
            NativeLibrary.TryGetExport(library, "MPI_Abi_get_version", out _)
            && !NativeLibrary.TryGetExport(library, "MPIR_Dup_fn", out _);
        if (
            isStandardAbi
            || !Array.Exists(MpichFamily, name => version.Contains(name, StringComparison.OrdinalIgnoreCase))
        )
        {
            throw new IOException(
                $"The MPI library '{NumberText.Show(version)}' has a binary interface that Tanner does not know. "
                    + $"Set {PathVariable} to one of Open MPI, MPICH, Intel MPI, MVAPICH or Cray MPICH."
            );
        }
    }

    /// <summary>A module or a conda environment has its library in lib, beside the bin of its launcher.</summary>
    private static IEnumerable<string> BesideLauncher(string[] names)
    {
        string[] launchers = ["mpirun", "mpiexec"];
        string? launcher = (Variable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => launchers.Select(name => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists);
        string? root = launcher is null
            ? null
            : Path.GetDirectoryName(Path.GetDirectoryName(AtomicFile.Target(launcher)));
        string[] folders = root is null ? [] : ["lib", "lib64", "lib/release"];
        return from name in names from folder in folders select Path.Join(root, folder, name);
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
