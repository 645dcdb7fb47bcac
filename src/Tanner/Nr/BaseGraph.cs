using System.Numerics;

namespace Tanner;

/// <summary>
/// One of the two base graphs of TS 38.212 5.3.2, and the rules that choose a graph and a lifting size.
/// </summary>
internal sealed class BaseGraph
{
    public const int MaxLiftingSize = 384;
    public const int PuncturedColumns = 2;
    public const int CoreRows = 4;

    private static readonly BaseGraph One = new(1, rows: 46, messageColumns: 22, [0, 17, 33, 56]);
    private static readonly BaseGraph Two = new(2, rows: 42, messageColumns: 10, [0, 13, 25, 43]);

    private readonly int[] redundancyVersionColumns;

    private BaseGraph(int number, int rows, int messageColumns, int[] redundancyVersionColumns)
    {
        Number = number;
        Rows = rows;
        MessageColumns = messageColumns;
        this.redundancyVersionColumns = redundancyVersionColumns;
    }

    /// <summary>The 51 sizes of Table 5.3.2-1, in rising order.</summary>
    public static IEnumerable<int> LiftingSizes => Enumerable.Range(2, MaxLiftingSize - 1).Where(z => OddPart(z) <= 15);

    public int Number { get; }

    public int Rows { get; }

    public int MessageColumns { get; }

    public int Columns => Rows + MessageColumns;

    /// <summary>Kcb of 5.2.2.</summary>
    public int MaxBlockLength => MessageColumns * MaxLiftingSize;

    public static BaseGraph Of(int number) =>
        number switch
        {
            1 => One,
            2 => Two,
            _ => throw Require.Error($"The base graph is {number}, but must be 1 or 2."),
        };

    /// <summary>6.2.2 and 7.2.2.</summary>
    public static BaseGraph Select(int payloadLength, double rate) =>
        payloadLength <= 292 || (payloadLength <= 3824 && rate <= 0.67) || rate <= 0.25 ? Two : One;

    /// <summary>iLS of Table 5.3.2-1.</summary>
    public static int SetIndex(int z)
    {
        if (z is >= 2 and <= MaxLiftingSize && OddPart(z) <= 15)
        {
            return OddPart(z) / 2;
        }

        IEnumerable<int> below = LiftingSizes.Where(size => size < z).TakeLast(1);
        IEnumerable<int> above = LiftingSizes.Where(size => size > z).Take(1);
        int[] nearest = [.. below, .. above];
        throw Require.Error($"Z = {z} is not a lifting size of TS 38.212. Use {string.Join(" or ", nearest)}.");
    }

    /// <summary>Zc of 5.2.2, for a code block of K' bits that comes from B bits in all.</summary>
    public int SelectLiftingSize(int blockLength, int totalLength)
    {
        int kb = totalLength switch
        {
            _ when Number == 1 => 22,
            > 640 => 10,
            > 560 => 9,
            > 192 => 8,
            _ => 6,
        };
        return LiftingSizes.First(z => kb * z >= blockLength);
    }

    /// <summary>k0 of Table 5.4.2.1-2.</summary>
    public int StartingPosition(int redundancyVersion, int bufferLength, int z) =>
        redundancyVersionColumns[redundancyVersion] * bufferLength / ((Columns - PuncturedColumns) * z) * z;

    public ParityCheckMatrix Lift(int z)
    {
        ReadOnlySpan<short> table = Number == 1 ? BaseGraphTables.Graph1 : BaseGraphTables.Graph2;
        int set = SetIndex(z);
        int[] rowStarts = new int[Rows + 1];
        Circulant[] blocks = new Circulant[table.Length / BaseGraphTables.ValuesPerBlock];
        for (int i = 0; i < blocks.Length; i++)
        {
            ReadOnlySpan<short> line = table[(i * BaseGraphTables.ValuesPerBlock)..];
            rowStarts[line[0] + 1] = i + 1;
            blocks[i] = new Circulant(line[1], line[2 + set] % z);
        }

        return new ParityCheckMatrix(z, Columns, rowStarts, blocks);
    }

    private static int OddPart(int z) => z >> BitOperations.TrailingZeroCount(z);
}
