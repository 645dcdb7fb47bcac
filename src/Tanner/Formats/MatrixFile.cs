using System.Text;

namespace Tanner;

/// <summary>What a matrix file holds.</summary>
/// <param name="Matrix">The parity-check matrix.</param>
/// <param name="PuncturedColumns">
/// The columns that are never sent, counted from 0. Only <see cref="MatrixFormat.Qc"/> stores them.
/// </param>
public sealed record MatrixFile(ParityCheckMatrix Matrix, IReadOnlyList<int> PuncturedColumns)
{
    internal const long MaxBytes = 1L << 30;

    /// <summary>Reads any format that the content can tell, also under gzip.</summary>
    /// <param name="path">The file.</param>
    /// <param name="liftingSize">Z, for a base matrix whose file is not named like NR_2_6_52.</param>
    /// <exception cref="InvalidDataException">
    /// The file is damaged, ambiguous or too large. The message names the line.
    /// </exception>
    public static MatrixFile Read(string path, int? liftingSize = null) =>
        ReadWith(path, new MatrixReadOptions { LiftingSize = liftingSize });

    /// <summary>The same, for a file that needs more said about it, or to hear what looks wrong with it.</summary>
    /// <exception cref="InvalidDataException">The file is damaged, ambiguous or too large.</exception>
    public static MatrixFile ReadWith(string path, MatrixReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        using FileStream stream = File.OpenRead(path);
        try
        {
            using Stream file = SeekableFile.Open(stream, MaxBytes);
            return MatrixReader.Read(file, options, NameOf(path));
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In($"'{path}'", error);
        }
    }

    /// <summary>Reads a matrix from text, such as <c>1 1 0; 0 1 1</c> or the content of a file.</summary>
    /// <exception cref="InvalidDataException">The text is damaged or ambiguous.</exception>
    public static MatrixFile Parse(string text, MatrixReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        options ??= new MatrixReadOptions();
        options.Validate();
        return MatrixReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), options, "");
    }

    /// <summary>Replaces a file. If that fails, the old file stays whole.</summary>
    public void Write(string path, MatrixFormat format)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(Matrix);
        ArgumentNullException.ThrowIfNull(PuncturedColumns);
        Require.Defined(format);
        AtomicFile.Write(path, stream => MatrixWriter.Write(this, format, stream));
    }

    /// <summary>What a file's code is called: its name without the ending, or the two endings of h.alist.gz.</summary>
    internal static string NameOf(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        return path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Path.GetFileNameWithoutExtension(name) : name;
    }
}
