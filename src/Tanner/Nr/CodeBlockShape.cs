namespace Tanner;

/// <summary>An NR code block before rate matching: its graph, its lifting size and how much of it is message.</summary>
internal sealed class CodeBlockShape
{
    public CodeBlockShape(BaseGraph baseGraph, int liftingSize, int messageLength, int? bufferLimit)
    {
        BaseGraph = baseGraph;
        Matrix = baseGraph.Lift(liftingSize);
        MessageLength = messageLength;
        Fillers = new BitRun(messageLength, (baseGraph.MessageColumns * liftingSize) - messageLength);
        if (Fillers.Length < 0)
        {
            string graph = FormattableString.Invariant($"base graph {baseGraph.Number} with Z = {liftingSize}");
            const string Remedy = "Use a larger Z or a smaller k.";
            Require.Fail($"k = {messageLength} does not fit {graph}, which holds {Fillers.End} bits. {Remedy}");
        }

        if (bufferLimit is int limit)
        {
            int least = Fillers.Start > PuncturedLength ? 1 : Fillers.End - PuncturedLength + 1;
            if (limit < least)
            {
                Require.Fail($"Nref = {limit} leaves nothing to send in the circular buffer. Use at least {least}.");
            }
        }

        BufferLength = Math.Min(Matrix.Columns - PuncturedLength, bufferLimit ?? int.MaxValue);
    }

    public BaseGraph BaseGraph { get; }

    public ParityCheckMatrix Matrix { get; }

    public int LiftingSize => Matrix.LiftingSize;

    /// <summary>K', the bits before the fillers.</summary>
    public int MessageLength { get; }

    public BitRun Fillers { get; }

    /// <summary>Ncb of 5.4.2.1.</summary>
    public int BufferLength { get; }

    /// <summary>The bits in one turn of the buffer, which are those that are not fillers.</summary>
    public int DistinctLength
    {
        get
        {
            int firstFiller = Math.Max(Fillers.Start, PuncturedLength);
            int fillersEnd = Math.Min(Fillers.End, PuncturedLength + BufferLength);
            return BufferLength - Math.Max(0, fillersEnd - firstFiller);
        }
    }

    /// <summary>The first 2Z bits of the codeword, which never enter the circular buffer.</summary>
    public int PuncturedLength => BaseGraph.PuncturedColumns * LiftingSize;

    /// <summary>
    /// Bit selection, 5.4.2.1: the codeword positions of <paramref name="length"/> bits, round the buffer from k0 and
    /// past the fillers.
    /// </summary>
    public BitRun[] SelectBits(int redundancyVersion, int length)
    {
        Require.InRange(redundancyVersion, 0, 3, "The redundancy version");
        List<BitRun> runs = [];
        int bufferEnd = PuncturedLength + BufferLength;
        int position = PuncturedLength + BaseGraph.StartingPosition(redundancyVersion, BufferLength, LiftingSize);
        while (length > 0)
        {
            position = IsFiller(position) ? Fillers.End : position;
            if (position >= bufferEnd)
            {
                position = PuncturedLength;
                continue;
            }

            int end = position < Fillers.Start && Fillers.Length > 0 ? Math.Min(Fillers.Start, bufferEnd) : bufferEnd;
            BitRun run = new(position, Math.Min(length, end - position));
            runs.Add(run);
            length -= run.Length;
            position = run.End;
        }

        return [.. runs];
    }

    /// <summary>
    /// The graph for decoding these bits. An extension row whose own parity column was not sent can tell the others
    /// nothing, and neither can a column of fillers, so both are left out.
    /// </summary>
    public DecodingGraph GraphFor(BitRun[] sent)
    {
        int z = LiftingSize;
        bool[] used = new bool[Matrix.BlockColumns];
        used.AsSpan(0, BaseGraph.MessageColumns + BaseGraph.CoreRows).Fill(true);
        foreach (BitRun run in sent)
        {
            used.AsSpan((run.Start / z)..(((run.End - 1) / z) + 1)).Fill(true);
        }

        IEnumerable<IEnumerable<Circulant>> rows =
            from row in Enumerable.Range(0, Matrix.BlockRows)
            where used[BaseGraph.MessageColumns + row]
            select Matrix.BlockRow(row).ToArray().Where(block => !IsFiller(block.BlockColumn * z));
        ParityCheckMatrix needed = ParityCheckMatrix.FromBlockRows(z, Array.LastIndexOf(used, true) + 1, rows);
        return new DecodingGraph(needed, sent, [new BitRun(0, MessageLength)], Fillers.Length > 0 ? [Fillers] : [])
        {
            WholeMatrix = Matrix,
        };
    }

    /// <summary>The graph for whole block columns, given as a bit each, less their fillers.</summary>
    public DecodingGraph GraphForColumns(UInt128 columns)
    {
        IEnumerable<int> sent = Enumerable.Range(0, Matrix.Columns).Where(bit => IsInColumns(bit) && !IsFiller(bit));
        return GraphFor(BitRun.Join(sent));

        bool IsInColumns(int bit) => ((columns >> (bit / LiftingSize)) & 1) != 0;
    }

    /// <summary>Whether the first <paramref name="length"/> bits of the buffer decode when there is no noise.</summary>
    public bool IsDecodable(int length) =>
        GraphFor(SelectBits(0, length)).ResolvesPuncturedBits(DecoderOptions.DefaultIterations);

    /// <summary>
    /// The fewest bits that <see cref="IsDecodable"/> accepts, or null if a limited buffer never holds enough.
    /// </summary>
    public int? ShortestDecodableLength()
    {
        int tooFew = MessageLength - 1;
        int enough = BufferLength;
        if (!IsDecodable(enough))
        {
            return null;
        }

        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = IsDecodable(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }

    private bool IsFiller(int position) => position >= Fillers.Start && position < Fillers.End;
}
