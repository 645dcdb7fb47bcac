namespace Tanner.Tests;

public class McsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(273)]
    public void EverySchemeMakesANoiselessRoundTrip(int resourceBlocks)
    {
        Random random = new(resourceBlocks);
        TransportBlockDecoder decoder = new();
        List<string> failures = [];
        foreach (
            (int table, int index, Mcs mcs) in Enumerable
                .Range(1, 4)
                .SelectMany(table => Mcs.Table(table).Select((mcs, index) => (table, index, mcs)))
        )
        {
            TransportBlockCode code = TransportBlockCode.Create(
                mcs,
                new ResourceAllocation(resourceBlocks),
                new() { Scrambling = new(17, 500) }
            );
            byte[] payload = random.Bits(code.PayloadLength);
            byte[] decoded = new byte[payload.Length];
            if (
                !decoder
                    .Decode(code, Signals.Clean(code.Encoded(payload), code.TransmittedLength, 20), decoded)
                    .Converged || !decoded.SequenceEqual(payload)
            )
            {
                Assert.False(code.Block(0).Graph.ResolvesPuncturedBits(1000));
                failures.Add($"table {table} index {index}: {code.CodeBlockLength}/{code.RateMatchedLength(0)}");
            }
        }

        Assert.Equal([], failures);
    }

    [Fact]
    public void TheTablesEndBeforeTheReservedIndices()
    {
        Assert.Equal([29, 28, 29, 27], Enumerable.Range(1, 4).Select(table => Mcs.Table(table).Length));
        Assert.Equal(new Mcs(Modulation.Qam256, 682.5 / 1024), Mcs.FromTable(20, table: 2));
        Tool.Run("inspect --mcs 28 --mcs-table 2 --prbs 1").Refused("0 to 27");
    }

    // The sizes are those that srsRAN and python_5gtoolbox both give.
    [Theory]
    [InlineData(3, 0, 11, 2, 6, 1, 24)]
    [InlineData(2, 2, 10, 2, 6, 1, 104)]
    [InlineData(1, 2, 9, 14, 6, 3, 1608)]
    [InlineData(1, 17, 82, 2, 6, 1, 3824)]
    [InlineData(1, 8, 7, 14, 12, 3, 3840)]
    [InlineData(3, 6, 245, 12, 24, 1, 6920)]
    [InlineData(3, 7, 168, 14, 12, 3, 24112)]
    [InlineData(3, 20, 34, 2, 6, 4, 5888)]
    [InlineData(2, 12, 39, 2, 6, 4, 8456)]
    [InlineData(1, 27, 77, 12, 24, 4, 196776)]
    [InlineData(2, 26, 271, 14, 12, 4, 1213032)]
    public void TransportBlockSizesFollowTheRule(
        int table,
        int index,
        int resourceBlocks,
        int symbols,
        int dmrs,
        int layers,
        int size
    ) =>
        Assert.Equal(
            size,
            new ResourceAllocation(resourceBlocks) { Symbols = symbols, DmrsElements = dmrs }.TransportBlockSize(
                Mcs.FromTable(index, table),
                layers
            )
        );
}
