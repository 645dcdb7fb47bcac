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

    /// <summary>Reads any <see cref="MatrixFormat"/>, which it tells from the content.</summary>
    /// <param name="path">The file.</param>
    /// <param name="liftingSize">Z, for a base matrix whose file is not named like NR_2_6_52.</param>
    /// <exception cref="InvalidDataException">
    /// The file is damaged, ambiguous or too large. The message names the line.
    /// </exception>
    public static MatrixFile Read(string path, int? liftingSize = null)
    {
        using FileStream stream = File.OpenRead(path);
        try
        {
            if (stream.CanSeek && stream.Length > MaxBytes)
            {
                throw new InvalidDataException(
                    $"it is larger than the limit of {MaxBytes >> 30} GB for a matrix file."
                );
            }

            using TextReader text = TextInput.Open(stream);
            return MatrixReader.Read(text, liftingSize, Path.GetFileNameWithoutExtension(path));
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>Reads a matrix from text, such as <c>1 1 0; 0 1 1</c> or the content of a file.</summary>
    /// <param name="text">The text.</param>
    /// <param name="liftingSize">Z, for a base matrix.</param>
    /// <exception cref="InvalidDataException">The text is damaged or ambiguous.</exception>
    public static MatrixFile Parse(string text, int? liftingSize = null) =>
        MatrixReader.Read(new StringReader(text), liftingSize);

    /// <summary>Replaces a file. If that fails, the old file stays whole.</summary>
    public void Write(string path, MatrixFormat format)
    {
        Require.Defined(format);
        AtomicFile.Write(path, stream =>
        {
            using StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            MatrixWriter.Write(this, format, writer);
        });
    }
}
