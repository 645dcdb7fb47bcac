using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>
/// Splits the bits of a code into free ones and those that the checks then fix, by eliminating H with its columns in a
/// given order. The first independent columns are the fixed ones, each with a row of its own; dependent rows get none.
/// </summary>
internal sealed class InformationSet
{
    private const int WordBits = 64;

    // A plane holds one word of every column, so that a step of elimination runs along vectors.
    private readonly ulong[] original;
    private readonly ulong[] planes;
    private readonly ulong[] takenRows;
    private readonly ulong[] pivot;
    private readonly ulong[] hits;
    private readonly int stride;

    public InformationSet(DecodingGraph graph)
    {
        ParityCheckMatrix matrix = graph.Matrix;
        Bits = UnknownBits(graph);
        Words = WordsOf(matrix);
        original = new ulong[Words * matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (int column in matrix.OnesOf(row))
            {
                original[(column * Words) + (row / WordBits)] ^= 1UL << row;
            }
        }

        stride = Simd.RoundUp(Bits.Length, Vector<ulong>.Count);
        planes = new ulong[Words * stride];
        hits = new ulong[stride];
        takenRows = new ulong[Words];
        pivot = new ulong[Words];
        FixedBits = new int[Words * WordBits];
        FreePlaces = new int[Bits.Length];
    }

    /// <summary>The columns that take part. Put them in the order that is wanted, and then eliminate.</summary>
    public int[] Bits { get; }

    /// <summary>In a column.</summary>
    public int Words { get; }

    /// <summary>For each row, the bit that it fixes, or -1.</summary>
    public int[] FixedBits { get; }

    /// <summary>The first <see cref="FreeCount"/> are the places in <see cref="Bits"/> of the free bits.</summary>
    public int[] FreePlaces { get; }

    public int FreeCount { get; private set; }

    public static int WordsOf(ParityCheckMatrix matrix) => (matrix.Rows + WordBits - 1) / WordBits;

    /// <summary>About the vector operations in one elimination.</summary>
    public static double Work(ParityCheckMatrix matrix) => (double)matrix.Rows * matrix.Columns * WordsOf(matrix) / 4;

    [MethodImpl(Compile.Kernel)]
    public void Eliminate()
    {
        for (int place = 0; place < Bits.Length; place++)
        {
            for (int word = 0; word < Words; word++)
            {
                planes[(word * stride) + place] = original[(Bits[place] * Words) + word];
            }
        }

        Array.Clear(takenRows);
        Array.Fill(FixedBits, -1);
        FreeCount = 0;
        for (int place = 0; place < Bits.Length; place++)
        {
            ReadColumn(place, pivot);
            if (FirstNewRow() is >= 0 and int row)
            {
                FixedBits[row] = Bits[place];
                Clear(row, place);
            }
            else
            {
                FreePlaces[FreeCount++] = place;
            }
        }
    }

    /// <summary>For a free bit: the rows whose fixed bits flip with it.</summary>
    [MethodImpl(Compile.Inline)]
    public void ReadColumn(int place, Span<ulong> column)
    {
        for (int word = 0; word < Words; word++)
        {
            column[word] = planes[(word * stride) + place];
        }
    }

    /// <summary>Fillers are known, and a parity bit that is neither sent nor checked does not matter.</summary>
    private static int[] UnknownBits(DecodingGraph graph)
    {
        ColumnIndex index = new(graph.Matrix);
        bool[] isSent = graph.SentPositions();
        IEnumerable<int> unknown = Enumerable.Range(0, graph.Matrix.Columns).Except(BitRun.Positions(graph.Fillers));
        return [.. unknown.Where(bit => isSent[bit] || index.Degree(bit / graph.Matrix.LiftingSize) > 0)];
    }

    [MethodImpl(Compile.Inline)]
    private int FirstNewRow()
    {
        for (int word = 0; word < Words; word++)
        {
            if ((pivot[word] & ~takenRows[word]) is not 0 and ulong fresh)
            {
                return (word * WordBits) + BitOperations.TrailingZeroCount(fresh);
            }
        }

        return -1;
    }

    /// <summary>Adds a row to the others that the pivot has. No column before it has a 1 in that row.</summary>
    [MethodImpl(Compile.Kernel)]
    private void Clear(int row, int place)
    {
        int first = place - (place % Vector<ulong>.Count);
        Span<Vector<ulong>> masks = MemoryMarshal.Cast<ulong, Vector<ulong>>(hits.AsSpan(first));
        Span<Vector<ulong>> ofRow = Plane(row / WordBits, first);
        Vector<ulong> bit = new(1UL << row);
        for (int i = 0; i < masks.Length; i++)
        {
            masks[i] = Vector.Equals(ofRow[i] & bit, bit);
        }

        takenRows[row / WordBits] |= 1UL << row;
        pivot[row / WordBits] ^= 1UL << row;
        for (int word = 0; word < Words; word++)
        {
            Span<Vector<ulong>> plane = pivot[word] == 0 ? [] : Plane(word, first);
            Vector<ulong> others = new(pivot[word]);
            for (int i = 0; i < plane.Length; i++)
            {
                plane[i] ^= masks[i] & others;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private Span<Vector<ulong>> Plane(int word, int first) =>
        MemoryMarshal.Cast<ulong, Vector<ulong>>(planes.AsSpan((word * stride) + first, stride - first));
}
