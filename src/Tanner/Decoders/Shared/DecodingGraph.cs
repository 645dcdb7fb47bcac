namespace Tanner;

/// <summary>All that a decoder needs to know of a code.</summary>
/// <param name="Matrix">The checks worth decoding, which may be fewer than the code's.</param>
/// <param name="Sent">
/// Where the transmitted bits come from, in order. Positions may repeat; those left out are punctured.
/// </param>
/// <param name="Message">Where the message bits are, in order.</param>
/// <param name="Fillers">Bits known to be 0.</param>
internal sealed record DecodingGraph(ParityCheckMatrix Matrix, BitRun[] Sent, BitRun[] Message, BitRun[] Fillers)
{
    public int MessageLength { get; } = BitRun.TotalLength(Message);

    public int TransmittedLength { get; } = BitRun.TotalLength(Sent);

    /// <summary>What is done to the bits of <see cref="Sent"/> before they go out, if anything.</summary>
    public IBitMapping? Mapping { get; init; }

    /// <summary>
    /// All of the code's checks. Each that <see cref="Matrix"/> lacks ends in a column of its own, never sent.
    /// </summary>
    public ParityCheckMatrix WholeMatrix { get; init; } = Matrix;

    /// <summary>
    /// Convergence waits for whole block columns that hold a message bit. Where the blocks were not given but found, it
    /// waits for the message bits alone, as it would with Z = 1.
    /// </summary>
    public bool WatchesOnlyMessage { get; init; }

    /// <summary>
    /// Set where <see cref="Matrix"/> is the quasi-cyclic form of the code's. All else here still counts columns as the
    /// code does.
    /// </summary>
    public Folding? Folding { get; init; }

    /// <summary>Adds each LLR to the sum for its codeword position.</summary>
    public void Accumulate(ReadOnlySpan<float> llrs, Span<float> sums)
    {
        foreach (BitRun run in Sent)
        {
            Llrs.Accumulate(llrs[..run.Length], sums.Slice(run.Start, run.Length));
            llrs = llrs[run.Length..];
        }
    }

    /// <summary>The block columns whose every bit must be decided before a frame converges, in rising order.</summary>
    public int[] WatchedColumns()
    {
        int z = Matrix.LiftingSize;
        IEnumerable<IGrouping<int, int>> columns = BitRun.Positions(Message).GroupBy(bit => bit / z);
        return [.. columns.Where(bits => !WatchesOnlyMessage || bits.Count() == z).Select(bits => bits.Key)];
    }

    /// <summary>The message bits outside <see cref="WatchedColumns"/>, which must be decided too.</summary>
    public int[] LooseWatchedBits()
    {
        HashSet<int> columns = [.. WatchedColumns()];
        return Array.FindAll(BitRun.Positions(Message), bit => !columns.Contains(bit / Matrix.LiftingSize));
    }

    /// <summary>For each codeword position, whether it is sent at least once.</summary>
    public bool[] SentPositions()
    {
        bool[] sent = new bool[Matrix.Columns];
        foreach (BitRun run in Sent)
        {
            sent.AsSpan(run.Start, run.Length).Fill(true);
        }

        return sent;
    }

    /// <summary>
    /// Whether message passing fills in every punctured bit of a noiseless frame within so many layered iterations.
    /// </summary>
    public bool ResolvesPuncturedBits(int iterations)
    {
        bool[] known = SentPositions();
        BitRun.Fill(Fillers, known.AsSpan(), true);
        bool progress = true;
        for (int iteration = 0; iteration < iterations && progress && !KnowsMessage(); iteration++)
        {
            progress = false;
            for (int row = 0; row < Matrix.Rows; row++)
            {
                int unknowns = 0;
                int unknown = 0;
                foreach (Circulant block in Matrix.BlockRow(row / Matrix.LiftingSize))
                {
                    int column = Matrix.ColumnOf(block, row);
                    if (!known[column])
                    {
                        unknowns++;
                        unknown = column;
                    }
                }

                if (unknowns == 1)
                {
                    known[unknown] = progress = true;
                }
            }
        }

        return KnowsMessage();

        bool KnowsMessage() => Message.All(run => !known.AsSpan(run.Start, run.Length).Contains(false));
    }
}
