using Tanner.Simulation;

namespace Tanner.Tests;

public class ExactBoundsTests
{
    [Fact]
    public void TheUnionBoundMatchesThePublishedOne()
    {
        Row[] rows = [.. Reference.Csv("limits/bounds.csv").Where(row => row["bound"] == "rcu")];
        Assert.Equal(184, rows.Length);
        Assert.All(rows, row => Assert.Equal(row.Number("ebn0_db"), At(Bounds.RandomCodingUnionEbN0Db, row), 0.01));
    }

    /// <summary>
    /// The published variant overstates a variance, which at n = 26 makes it looser by more than this.
    /// </summary>
    [Fact]
    public void TheMetaConverseIsNearThePublishedOne()
    {
        IEnumerable<Row> all = Reference.Csv("limits/bounds.csv");
        Row[] rows = [.. all.Where(row => row["bound"] == "meta-converse" && row.Count("n") > 26)];
        Assert.Equal(140, rows.Length);
        Assert.All(rows, row => Assert.InRange(At(Bounds.MetaConverseEbN0Db, row) - row.Number("ebn0_db"), 0, 0.1));
    }

    /// <summary>
    /// The exact errors of the best test, from convolving the distribution of the information density.
    /// </summary>
    [Theory]
    [InlineData(15, 26, 3.3785, 4.59e-3)]
    [InlineData(15, 26, 5.1785, 2.49e-5)]
    [InlineData(64, 128, 2.5, 4.73e-4)]
    public void AndMatchesANumericalOne(int k, int n, double ebN0Db, double bler) =>
        Assert.Equal(ebN0Db, Bounds.MetaConverseEbN0Db(k, n, bler)!.Value, 0.03);

    [Fact]
    public void BothAreFiniteAndInOrder()
    {
        int[] lengths = [16, 24, 50, 128, 1000, 10_000, 100_000];
        foreach (
            (int n, double rate) in lengths.SelectMany(n =>
                new[] { (n, 0.05), (n, 0.25), (n, 0.5), (n, 0.8), (n, 0.95) }
            )
        )
        {
            int k = Math.Max(4, (int)(n * rate));
            (double lastConverse, double lastUnion) = (double.NegativeInfinity, double.NegativeInfinity);
            foreach (double bler in new[] { 0.1, 1e-2, 1e-4, 1e-8, 1e-12 })
            {
                double converse = Bounds.MetaConverseEbN0Db(k, n, bler)!.Value;
                double? union = Bounds.RandomCodingUnionEbN0Db(k, n, bler);

                // A random code has two equal words too often for any less.
                Assert.True(union is not null || bler < Math.Pow(2, k - n + 1), $"({n}, {k}) at {bler}");
                Assert.True(union is null || bler > Math.Pow(2, k - n - 1), $"({n}, {k}) at {bler}");
                Assert.True(
                    converse > lastConverse && !(union <= lastUnion) && !(union <= converse),
                    $"({n}, {k}) at {bler}: {converse}, {union}"
                );
                (lastConverse, lastUnion) = (converse, union ?? double.PositiveInfinity);
            }
        }
    }

    private static double At(Func<int, int, double, double?> bound, Row row) =>
        bound((int)row.Count("k"), (int)row.Count("n"), row.Number("bler"))!.Value;
}
