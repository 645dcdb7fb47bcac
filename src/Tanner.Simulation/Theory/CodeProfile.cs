namespace Tanner.Simulation;

/// <summary>All that can be said of a code without simulating it. A transport block is described by its last code block.</summary>
internal sealed class CodeProfile
{
    public CodeProfile(IChannelCode code)
    {
        Code = code;
        Transport = code as TransportBlockCode;
        Block = Transport?.Block(Transport.CodeBlockCount - 1) ?? (LdpcCode)code;

        // Of an NR matrix, a rate uses only the top left corner.
        ParityCheckMatrix whole = Block.Matrix;
        int unused = whole.BlockColumns - Block.Graph.Matrix.BlockColumns;
        Matrix = unused == 0 ? whole : ParityCheckMatrix.FromBlockRows(whole.LiftingSize, whole.BlockColumns - unused, Enumerable.Range(0, whole.BlockRows - unused).Select(row => whole.BlockRow(row).ToArray()));
        bool[] sent = Block.Graph.SentPositions();
        PuncturedColumns = [.. Enumerable.Range(0, sent.Length).Where(column => !sent[column] && (column < Block.Graph.Fillers.Start || column >= Block.Graph.Fillers.End))];
        ColumnIndex index = new(Matrix);
        ColumnDegrees = Histogram(Enumerable.Range(0, Matrix.BlockColumns).Select(index.Degree));
        RowDegrees = Histogram(Enumerable.Range(0, Matrix.BlockRows).Select(row => Matrix.BlockRow(row).Length));
        Cycles = new ShortCycles(Matrix);
        Thresholds = Thresholds.Of(Ensemble.Of(Block.Graph));
    }

    public IChannelCode Code { get; }

    public TransportBlockCode? Transport { get; }

    public LdpcCode Block { get; }

    public ParityCheckMatrix Matrix { get; }

    public int Rank => Matrix.Columns - Block.MessageLength - Block.Graph.Fillers.Length;

    public int[] PuncturedColumns { get; }

    public (int Degree, int Count)[] ColumnDegrees { get; }

    public (int Degree, int Count)[] RowDegrees { get; }

    public ShortCycles Cycles { get; }

    public Thresholds Thresholds { get; }

    private (int, int)[] Histogram(IEnumerable<int> degrees) => [.. degrees.CountBy(degree => degree).OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value * Matrix.LiftingSize))];
}
