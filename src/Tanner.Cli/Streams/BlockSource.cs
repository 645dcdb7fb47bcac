using System.Numerics;

namespace Tanner.Cli;

/// <summary>Where the blocks of an array or a table lie.</summary>
internal enum BlockAxis
{
    Rows,
    Columns,
}

/// <summary>
/// An input, and what the user said about it. A file of arrays is told by its content, unless it is called raw.
/// </summary>
/// <param name="Stream">The input.</param>
/// <param name="BlockLength">Null if it has no blocks.</param>
internal sealed record BlockSource(Stream Stream, int? BlockLength)
{
    private const int BufferBytes = 1 << 16;

    public string? Variable { get; init; }

    public BlockAxis? Axis { get; init; }

    /// <summary>
    /// The value that stands for an LLR of 0. By default 0, or for raw unsigned values the middle of their range.
    /// </summary>
    public float? Offset { get; init; }

    /// <summary>Bits as 0 and 1, or LLRs.</summary>
    public BlockReader<float> OpenValues(BlockFormat format, bool bits)
    {
        string? rawType = RawType(format);
        if (rawType is not null)
        {
            RefuseArrayOptions();
            float middle = format switch
            {
                BlockFormat.U8 => 128,
                BlockFormat.U16 => 32768,
                _ => 0,
            };
            NumberStream numbers = new(new BufferedStream(Stream, BufferBytes), rawType);
            return InColumnsIfAsked(new BinaryValueReader(numbers, rawType, bits, bits ? 0 : Offset ?? middle));
        }

        if (format is BlockFormat.Hex or BlockFormat.Packed)
        {
            RefuseArrayOptions();
            return Axis is null ? OpenPacked(format) : throw Require.Inapplicable("--blocks-in", "to packed bits");
        }

        Stream stream = Stream;
        if (
            OpenArray(ref stream, format != BlockFormat.Text, format == BlockFormat.Mat, bits ? "bits" : "llr")
            is not BlockArray array
        )
        {
            int? rowLength = Axis == BlockAxis.Columns ? null : BlockLength;
            return InColumnsIfAsked(
                new TextValueReader(TextInput.Open(stream), bits, rowLength) { Offset = Offset ?? 0 }
            );
        }

        if (array.Type[0] == 'c')
        {
            const string Remedy = "tanner demodulate turns samples into LLRs.";
            throw new InvalidDataException($"The array is complex, but must hold real numbers. {Remedy}");
        }

        return ArrayOrder.Apply(
            new BinaryValueReader(array.Open(), array.Type, bits, Offset ?? 0),
            array,
            BlockLength,
            Axis
        );
    }

    public BlockReader<Complex> OpenSamples(SampleFormat format, string usualName)
    {
        if (format == SampleFormat.Cf32)
        {
            RefuseArrayOptions();
            return InColumnsIfAsked(
                new BinarySampleReader(new NumberStream(new BufferedStream(Stream, BufferBytes), "c8"))
            );
        }

        Stream stream = Stream;
        if (
            OpenArray(ref stream, format != SampleFormat.Text, format == SampleFormat.Mat, usualName)
            is not BlockArray array
        )
        {
            return InColumnsIfAsked(new TextSampleReader(TextInput.Open(stream)));
        }

        if (array.Type[0] != 'c')
        {
            const string Remedy = "Save I + 1j*Q. BPSK too has both parts: it sends 0 as (1 + j)/sqrt(2).";
            throw new InvalidDataException($"The array is real, but must be complex. {Remedy}");
        }

        return ArrayOrder.Apply(new BinarySampleReader(array.Open()), array, BlockLength, Axis);
    }

    /// <summary>As NumPy names it; null for a format that is not plain numbers.</summary>
    public static string? RawType(BlockFormat format) =>
        format switch
        {
            BlockFormat.F32 => "f4",
            BlockFormat.F64 => "f8",
            BlockFormat.I8 => "i1",
            BlockFormat.I16 => "i2",
            BlockFormat.U8 => "u1",
            BlockFormat.U16 => "u2",
            _ => null,
        };

    private PackedValueReader OpenPacked(BlockFormat format)
    {
        BufferedStream buffered = new(Stream, BufferBytes);
        return new(format == BlockFormat.Hex ? new HexDecoder(TextInput.Open(Stream)).Read : Fill);

        int Fill(Span<byte> bytes) => buffered.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
    }

    /// <summary>Null for text, which MATLAB's save -ascii also writes into a .mat file.</summary>
    private BlockArray? OpenArray(ref Stream stream, bool isExpected, bool mayBeText, string usualName)
    {
        Stream original = stream;
        ReadOnlySpan<byte> head = TextInput.Peek(ref stream);
        if (BlockArray.Starts(head))
        {
            return BlockArray.Read(original.CanSeek ? Rewound(original) : stream, Variable, usualName);
        }

        if (isExpected && !mayBeText)
        {
            const string Remedy = "Save it with numpy.save, or choose another input format.";
            throw new InvalidDataException($"The input is not a .npy or .npz file. {Remedy}");
        }

        RefuseArrayOptions();
        return null;

        static Stream Rewound(Stream file)
        {
            file.Position = 0;
            return file;
        }
    }

    private void RefuseArrayOptions()
    {
        if (Variable is not null)
        {
            throw Require.Inapplicable("--in-variable", "to an input with no variables");
        }
    }

    private BlockReader<T> InColumnsIfAsked<T>(BlockReader<T> reader)
        where T : unmanaged
    {
        if (Axis != BlockAxis.Columns)
        {
            return reader;
        }

        return new ReversedAxesReader<T>(reader, ShapeOf);

        long[] ShapeOf(long count)
        {
            if (BlockLength is not int length || count % length != 0)
            {
                throw new InvalidDataException(
                    $"The input has {count} values, which do not make columns of whole blocks."
                );
            }

            return [length, count / length];
        }
    }
}
