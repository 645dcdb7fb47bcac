namespace Tanner;

/// <summary>
/// Chooses a code as the command line does. Each property is the option of the same name, and errors name the options.
/// Set one of <see cref="K"/>, <see cref="Code"/>, <see cref="Payload"/> and <see cref="Mcs"/>.
/// </summary>
public sealed record CodeChoice
{
    /// <summary>The message bits of one NR code block, from 12 to 8448.</summary>
    public int? K { get; init; }

    /// <summary>The transmitted bits.</summary>
    public int? N { get; init; }

    /// <summary>The code rate, such as "1/2" or "0.75". Then n = ceil(k/R), in whole symbols.</summary>
    public string? Rate { get; init; }

    /// <summary>The name of a built-in code, such as NR_2_6_52 or wifi-648-1/2, or the path of a matrix file.</summary>
    public string? Code { get; init; }

    /// <summary>Or a matrix that you hold. No command can then repeat its results.</summary>
    public ParityCheckMatrix? Matrix { get; init; }

    /// <summary>The NR base graph. By default, the standard's choice.</summary>
    public int? BaseGraph { get; init; }

    /// <summary>The lifting size, for <see cref="K"/> or for a table of shifts.</summary>
    public int? Z { get; init; }

    /// <summary>Columns of a matrix that are not sent: "104" for the first 104, "1-52,600-624", or "none".</summary>
    public string? Puncture { get; init; }

    /// <summary>Columns of a matrix that are fixed at 0 and not sent, written as for <see cref="Puncture"/>.</summary>
    public string? Shorten { get; init; }

    /// <inheritdoc cref="MatrixReadOptions.Format"/>
    public MatrixFormat? MatrixFormat { get; init; }

    /// <inheritdoc cref="MatrixReadOptions.Variable"/>
    public string? Variable { get; init; }

    /// <inheritdoc cref="MatrixReadOptions.Transpose"/>
    public bool Transpose { get; init; }

    /// <inheritdoc cref="MatrixReadOptions.IsGenerator"/>
    public bool Generator { get; init; }

    /// <inheritdoc cref="MatrixReadOptions.ModZ"/>
    public bool ModZ { get; init; }

    /// <inheritdoc cref="MatrixReadOptions.Z0"/>
    public int? Z0 { get; init; }

    /// <summary>A transport block of so many bits.</summary>
    public int? Payload { get; init; }

    /// <summary>A transport block that TS 38.214 sizes from this MCS index and <see cref="Prbs"/>.</summary>
    public int? Mcs { get; init; }

    /// <summary>From 1 (the default) to 4.</summary>
    public int? McsTable { get; init; }

    /// <inheritdoc cref="ResourceAllocation.ResourceBlocks"/>
    public int? Prbs { get; init; }

    /// <inheritdoc cref="ResourceAllocation.Symbols"/>
    public int? Symbols { get; init; }

    /// <inheritdoc cref="ResourceAllocation.DmrsElements"/>
    public int? Dmrs { get; init; }

    /// <inheritdoc cref="ResourceAllocation.OverheadElements"/>
    public int? Overhead { get; init; }

    /// <inheritdoc cref="TransportBlockOptions.Layers"/>
    public int? Layers { get; init; }

    /// <summary>By default BPSK.</summary>
    public Modulation? Modulation { get; init; }

    /// <summary>Leaves out the bit interleaver of a single code block.</summary>
    public bool NoInterleaver { get; init; }

    /// <inheritdoc cref="NrCodeOptions.RedundancyVersion"/>
    public int? Rv { get; init; }

    /// <inheritdoc cref="NrCodeOptions.BufferLimit"/>
    public int? Nref { get; init; }

    /// <summary>Or TBS_LBRM, from which TS 38.212 5.4.2.1 works that length out. PDSCH always has one.</summary>
    public int? TbsLbrm { get; init; }

    /// <summary>The scrambler's q: 0 (the default), or 1 for the second codeword.</summary>
    public int? Codeword { get; init; }

    /// <summary>Scrambles, with this n_RNTI.</summary>
    public int? Rnti { get; init; }

    /// <summary>Scrambles, with this n_ID. If only one of the two is set, the other is 0.</summary>
    public int? ScramblingId { get; init; }

    /// <summary>By default the standard's, but in the study the course's.</summary>
    public Convention? Convention { get; init; }

    internal bool IsTransportBlock => Payload is not null || Mcs is not null;

    internal Fraction? ExactRate => Rate is null ? null : OptionText.Rate(CodeOption.Rate.Name, Rate);

    /// <summary>The same choice with one option set from text, as in <c>With("--mcs-table", "2")</c>.</summary>
    /// <param name="option">Its name. The leading dashes may be left out, and _ may stand for -.</param>
    /// <param name="value">Its value; for a switch, true or false.</param>
    public CodeChoice With(string option, string value)
    {
        ArgumentNullException.ThrowIfNull(option);
        ArgumentNullException.ThrowIfNull(value);
        return CodeOption.Named(option).Set(this, value);
    }

    /// <summary>Builds the code.</summary>
    /// <param name="warn">
    /// Hears what had to be assumed about a matrix file, what looks wrong, and of a long wait.
    /// </param>
    /// <exception cref="ArgumentException">An option is out of range, missing, or would have no effect.</exception>
    /// <exception cref="IOException">The matrix file cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public ChosenCode Create(Action<string>? warn = null) => new CodeChooser(this, warn).Create();

    /// <summary>The whole matrix that <see cref="Code"/> names, which need not leave any bits for a message.</summary>
    internal ParityCheckMatrix? ReadMatrix(Action<string>? warn)
    {
        CodeSource? source = CodeSource.Of(this, warn);
        return source?.Plan?.Matrix ?? source?.Nr?.Matrix;
    }

    /// <summary>Takes an array as its matrix. The options for a file apply to that, and are used up.</summary>
    internal CodeChoice WithArray(int rows, int columns, SparseEntry[] entries, Action<string>? warn) =>
        this with
        {
            Matrix = MatrixReader.Read(rows, columns, entries, ReadOptions(warn)),
            Z = null,
            MatrixFormat = null,
            Transpose = false,
            Generator = false,
            ModZ = false,
            Z0 = null,
        };

    internal MatrixReadOptions ReadOptions(Action<string>? warn) =>
        new()
        {
            LiftingSize = Z,
            Format = MatrixFormat,
            Variable = Variable,
            Transpose = Transpose,
            IsGenerator = Generator,
            ModZ = ModZ,
            Z0 = Z0,
            OnWarning = warn,
        };
}
