namespace Tanner.Simulation;

/// <summary>
/// All that can be said of a code without simulating it. A transport block is described by its last code block. The
/// cycles and the thresholds are worked out when they are first asked for.
/// </summary>
public sealed class CodeProfile
{
    private readonly Lazy<ShortCycles> cycles;
    private readonly Lazy<Thresholds> thresholds;

    /// <summary>Inspects a code.</summary>
    public CodeProfile(ChosenCode code)
    {
        ArgumentNullException.ThrowIfNull(code);
        Code = code;
        Block = code.Block ?? code.TransportBlock!.Block(code.TransportBlock.CodeBlockCount - 1);
        Matrix = UsedCorner(Block);
        bool[] isKnown = Block.Graph.SentPositions();
        BitRun.Fill(Fillers, isKnown.AsSpan(), true);
        PuncturedColumns = [.. Enumerable.Range(0, isKnown.Length).Where(column => !isKnown[column])];
        cycles = new(() => new ShortCycles(Matrix));
        thresholds = new(() => new Thresholds(Ensemble.Of(Block.Graph)));
    }

    /// <summary>The code.</summary>
    public ChosenCode Code { get; }

    /// <summary>H. Of an NR matrix, only the rows and columns that the rate uses.</summary>
    public ParityCheckMatrix Matrix { get; }

    /// <summary>Its rank over GF(2).</summary>
    public int Rank => (Block as MatrixCode)?.Rank ?? Matrix.Rows;

    /// <summary>Its columns that are never sent and are not fillers, counted from 0.</summary>
    public IReadOnlyList<int> PuncturedColumns { get; }

    /// <summary>The length of the shortest cycle; null if there is none.</summary>
    public int? Girth => cycles.Value.Girth;

    /// <summary>The number of cycles of length 4.</summary>
    public long FourCycles => cycles.Value.FourCycles;

    /// <summary>Those of its protograph, or else of its degree distribution.</summary>
    public Thresholds Thresholds => thresholds.Value;

    internal LdpcCode Block { get; }

    private BitRun[] Fillers => Block.Graph.Fillers;

    /// <summary>What <see cref="SearchLightCodewords"/> found, if it has been called.</summary>
    internal IReadOnlyDictionary<int, long>? LightWords { get; private set; }

    /// <summary>
    /// Searches for some seconds for the lightest codewords, on the transmitted bits, and adds them to
    /// <see cref="ToRow"/>.
    /// </summary>
    /// <returns>
    /// How many it found of each of the three lightest weights. These are bounds: there may be lighter words, and more.
    /// </returns>
    /// <exception cref="ArgumentException">The code is too long.</exception>
    public IReadOnlyDictionary<int, long> SearchLightCodewords(CancellationToken cancellationToken = default) =>
        LightWords ??= LightCodewords.Find(Block, cancellationToken);

    /// <summary>The columns of <c>tanner inspect</c>, in order. Those that do not apply are null.</summary>
    public IReadOnlyDictionary<string, object?> ToRow() => ProfileRow.Of(this);

    /// <summary>Writes <see cref="Matrix"/> to a file, with its puncturing if the format can hold that.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">By default the name picks it; .txt is a table of shifts, or of 0 and 1 if Z = 1.</param>
    /// <returns>A warning for each thing about the code that the file cannot hold.</returns>
    public IReadOnlyList<string> Export(string path, MatrixFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        format ??= FormatNamedBy(path);
        MatrixFile whole = new(Matrix, PuncturedColumns);
        bool keepsPuncturing = format == MatrixFormat.Qc && MatrixWriter.PuncturesWholeBlocks(whole);
        MatrixFile file = keepsPuncturing ? whole : whole with { PuncturedColumns = [] };
        file.Write(path, format.Value);

        string needed = format == MatrixFormat.BaseMatrix ? $" --z {Cells.Text(Matrix.LiftingSize)}" : "";
        if (!keepsPuncturing && PuncturedColumns.Count > 0)
        {
            IEnumerable<string> ranges = BitRun.Join(PuncturedColumns).Select(ColumnList.Range);
            needed += $" --puncture {string.Join(',', ranges)}";
        }

        if (Block is MatrixCode && Fillers.Length > 0)
        {
            needed += $" --shorten {string.Join(',', Fillers.Select(ColumnList.Range))}";
        }

        List<string> warnings = [];
        if (needed.Length > 0)
        {
            warnings.Add($"The file cannot hold all of the code. Read it back with{needed}.");
        }

        if (Block is NrCode && Fillers.Length > 0)
        {
            warnings.Add(
                $"A matrix file has no fillers, so columns {ColumnList.Write(Fillers)} will read back as message bits."
            );
        }

        return warnings;
    }

    internal static void CheckExportName(string option, string path)
    {
        bool isTable = Path.GetExtension(path).Equals(".txt", StringComparison.OrdinalIgnoreCase);
        if (!isTable && Names.OfExtension<MatrixFormat>(path) is null or >= MatrixFormat.Pairs)
        {
            string otherwise = option == "--export" ? ", unless --export-format is given" : "";
            throw OptionText.Bad(
                option,
                path,
                $"a file that ends in .alist, .qc, .txt, .csv, .mat, .mtx or .npz{otherwise}"
            );
        }
    }

    private static ParityCheckMatrix UsedCorner(LdpcCode code)
    {
        ParityCheckMatrix whole = code.Matrix;
        int unused = whole.BlockColumns - code.Graph.Matrix.BlockColumns;
        IEnumerable<Circulant[]> rows = Enumerable
            .Range(0, whole.BlockRows - unused)
            .Select(row => whole.BlockRow(row).ToArray());
        return unused == 0
            ? whole
            : ParityCheckMatrix.FromBlockRows(whole.LiftingSize, whole.BlockColumns - unused, rows);
    }

    private MatrixFormat FormatNamedBy(string path)
    {
        CheckExportName("--export", path);
        MatrixFormat table = Matrix.LiftingSize > 1 ? MatrixFormat.BaseMatrix : MatrixFormat.Dense;
        return Names.OfExtension<MatrixFormat>(path) ?? table;
    }
}
