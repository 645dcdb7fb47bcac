using Tanner.Simulation;

namespace Tanner.Tests;

public class DistanceTests
{
    [Theory]
    [InlineData("--code tanner-155", "20:1023,22:6200,")]
    [InlineData("--code ccsds-tc-128", "14:16,16:492,")]
    [InlineData("--k 64 --n 128", "11:19,12:70,13:115")]
    public void ItFindsThePublishedWeights(string code, string counts)
    {
        Row row = Tool.Csv($"inspect {code} --distance")[0];
        Assert.StartsWith(counts, row["light_codewords"]);
        Assert.Equal(counts.Split(':')[0], row["min_distance"]);
    }

    [Theory]
    [InlineData(12, 30, 0)]
    [InlineData(13, 160, 0)]
    [InlineData(12, 60, 2)]
    public void ItFindsWhatEnumerationDoes(int k, int n, int version)
    {
        ChosenCode code = new CodeChoice
        {
            K = k,
            N = n,
            Rv = version,
        }.Create();
        byte[] sent = new byte[PackedBits.ByteCount(n)];
        IEnumerable<int> weights = Enumerable.Range(1, (1 << k) - 1).Select(WeightOf);
        IEnumerable<(int, long)> lightest = weights
            .CountBy(weight => weight)
            .Select(count => (count.Key, (long)count.Value))
            .Order()
            .Take(3);
        IReadOnlyDictionary<int, long> found = new CodeProfile(code).SearchLightCodewords(
            TestContext.Current.CancellationToken
        );
        Assert.Equal(lightest, found.Select(count => (count.Key, count.Value)));

        int WeightOf(int message)
        {
            code.Encode([(byte)(message >> (k - 8)), (byte)(message << (16 - k))], sent);
            return sent.Sum(eight => byte.PopCount(eight));
        }
    }
}
