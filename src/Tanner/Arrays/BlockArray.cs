using System.IO.Compression;

namespace Tanner;

/// <summary>The array of bits, LLRs or samples in a file of NumPy's, MATLAB's or Octave's.</summary>
internal sealed class BlockArray(Variable variable, NumberStream numbers)
{
    /// <summary>For a file that may have to be copied or unpacked. A .npy file has no limit.</summary>
    private const long MaxBytes = 1L << 32;

    public long[] Shape => variable.Shape;

    /// <inheritdoc cref="Variable.Type"/>
    public string Type => variable.Type;

    /// <inheritdoc cref="Variable.IsColumnMajor"/>
    public bool IsColumnMajor => variable.IsColumnMajor;

    /// <summary>Whether a file that starts so is for <see cref="Read"/>.</summary>
    public static bool Starts(ReadOnlySpan<byte> head) => ArrayFiles.Starts(head) || SeekableFile.IsGzip(head);

    /// <param name="stream">
    /// The file. One of .npy is read as it comes; any other is copied first, if it is a pipe.
    /// </param>
    /// <param name="wanted">The name of the variable, if the user gave one.</param>
    /// <param name="usual">The name to look for if there are several.</param>
    public static BlockArray Read(Stream stream, string? wanted, string usual)
    {
        try
        {
            List<Variable> all = List(stream);
            List<Variable> lists = all.FindAll(variable => variable.Open is not null && variable.Count > 1);
            List<Variable> candidates = lists.Count > 0 ? lists : all.FindAll(variable => variable.Open is not null);
            Variable chosen = ArrayFiles.Pick(candidates, wanted, new Selector("--in-variable", usual));
            return new BlockArray(chosen, Interleaved(chosen));
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In("the input", error);
        }
    }

    /// <summary>Writes an array with a block in each row, or for MATLAB in each column.</summary>
    /// <param name="output">The file.</param>
    /// <param name="container">npy, npz or mat.</param>
    /// <param name="name">The variable's name.</param>
    /// <param name="type">As NumPy names it.</param>
    /// <param name="blockLength">Null for a plain list.</param>
    /// <param name="numbers">Their bytes, block after block.</param>
    public static void Write(
        Stream output,
        string container,
        string name,
        string type,
        int? blockLength,
        Stream numbers
    )
    {
        long count = numbers.Length / NumberStream.SizeOf(type);
        long[] shape = blockLength is int length ? [count / length, length] : [count];
        numbers.Position = 0;
        if (container == "mat")
        {
            long[] inColumns = [shape[^1], count / Math.Max(1, shape[^1])];
            Mat5Writer.Part[] parts =
                type == "c16" ? [Half(numbers, 0), Half(numbers, 1)] : [new(type, numbers.Length, numbers)];
            Mat5Writer.WriteDense(output, name, inColumns, parts);
            return;
        }

        using ZipArchive? zip = container == "npz" ? new(output, ZipArchiveMode.Create, leaveOpen: true) : null;
        using Stream? part = zip?.CreateEntry($"{name}.npy", CompressionLevel.NoCompression).Open();
        (part ?? output).Write(NpyFile.Header(type, shape));
        numbers.CopyTo(part ?? output);
    }

    /// <summary>A temporary file, which is deleted when it is closed.</summary>
    public static FileStream CreateSpool() => SeekableFile.CreateTemporary();

    /// <summary>
    /// The numbers in the order of the file. A complex array gives each real part before its imaginary one.
    /// </summary>
    public NumberStream Open() => numbers;

    private static List<Variable> List(Stream stream)
    {
        Stream whole = stream;
        if (NpyFile.Starts(TextInput.Peek(ref whole)))
        {
            return [NpyFile.Read("", () => new BufferedStream(whole, 1 << 16))];
        }

        Stream file = SeekableFile.Open(stream.CanSeek ? stream : whole, MaxBytes);
        const string Remedy = "Unpack text with gunzip, in a pipe.";
        return ArrayFiles.List(file, MaxBytes)
            ?? throw new InvalidDataException($"it is packed with gzip, and holds no arrays. {Remedy}");
    }

    private static NumberStream Interleaved(Variable variable)
    {
        SeekableFile.CheckSize(variable.Name.Length == 0 ? 0 : variable.Count, MaxBytes);
        if (variable.OpenImaginary is null)
        {
            return variable.Open!();
        }

        IEnumerable<(double Real, double Imaginary)> pairs = variable.Open!().All().Zip(variable.OpenImaginary().All());
        return NumberStream.Of(pairs.SelectMany(pair => new[] { pair.Real, pair.Imaginary }), 2 * variable.Count);
    }

    /// <summary>The real or the imaginary parts of complex doubles.</summary>
    private static Mat5Writer.Part Half(Stream pairs, int half)
    {
        IEnumerable<double> all = new NumberStream(ForwardStream.Slice(pairs, 0), "f8").All();
        IEnumerable<double> own = all.Chunk(2).Select(pair => pair[half]);
        return new("f8", pairs.Length / 2, NumberStream.BytesOf(own));
    }
}
