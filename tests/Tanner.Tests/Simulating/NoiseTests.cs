using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using Tanner.Simulation;

namespace Tanner.Tests;

public class NoiseTests
{
    [Fact]
    [Trait("Category", "Vectors")]
    [Trait("Emulated", "yes")]
    public void PhiloxMatchesItsDefinitionAtEveryWidth()
    {
        // The known answers published with Random123.
        Assert.Equal([0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8], Philox([0, 0, 0, 0], 0, 0));
        Assert.Equal(
            [0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1],
            Philox([0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344], 0xa4093822, 0x299f31d0)
        );
        FrameRandom random = new(0x299f31d0_a4093822, 0x03707344_13198a2e);
        uint[][] blocks =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(position => Philox([(uint)position, 3, 0x13198a2e, 0x03707344], 0xa4093822, 0x299f31d0)),
        ];
        uint[] expected =
        [
            .. blocks
                .Chunk(8)
                .SelectMany(group =>
                    group.SelectMany(block => block[..2]).Concat(group.SelectMany(block => block[2..]))
                ),
        ];
        float[] narrowest = new float[160];
        random.FillGaussian(3, narrowest, 16);
        foreach (int width in new[] { 16, 32, 64 })
        {
            uint[] words = new uint[160];
            float[] samples = new float[160];
            random.FillUniform(3, words, width);
            random.FillGaussian(3, samples, width);
            Assert.Equal(expected, words);
            Assert.Equal(narrowest, samples);
        }
    }

    [Fact]
    [Trait("Category", "Vectors")]
    [Trait("Emulated", "yes")]
    public void BoxMullerIsAccurateFromTheCentreToBeyondSevenSigma()
    {
        Random random = new(1);
        double largest = 0;
        for (int group = 0; group < 4000; group++)
        {
            // Shifting the first words right reaches the radii that chance never would.
            uint[] words =
            [
                .. Enumerable.Range(0, 32).Select(i => (uint)(random.NextInt64(1L << 32) >> (i < 16 ? group % 33 : 0))),
            ];
            float[] samples = MemoryMarshal.Cast<uint, float>(words).ToArray();
            BoxMuller job = new(samples);
            Simd.Run(ref job);
            for (int i = 0; i < 16; i++)
            {
                (uint a, uint b) = (words[i], words[i + 16]);
                double radius = Math.Sqrt(-2 * Math.Log(((a >> 1) + (((b & 0xFF) + 0.5) / 256)) / (1L << 31)));
                double angle = (int)((b & ~0xFFu) | 0x80) / (double)(1L << 31) * Math.PI / 2;
                double tolerance = 3e-6 + (1e-7 / radius);
                Assert.Equal(radius * Math.Cos(angle) * (a % 2 == 0 ? 1 : -1), samples[i], tolerance);
                Assert.Equal(radius * Math.Sin(angle), samples[i + 16], tolerance);
                largest = Math.Max(largest, Math.Abs(samples[i]));
            }
        }

        Assert.InRange(largest, 7, 7.5);
    }

    [Fact]
    public void BothTailsFollowTheQFunction()
    {
        const int Frames = 60_000;
        float[] samples = new float[4096];
        double[] levels = [0.5, 1, 2, 3, 4, 4.5, 5];
        long[,] beyond = new long[2, levels.Length];
        for (int frame = 0; frame < Frames; frame++)
        {
            new FrameRandom(FrameRandom.KeyOf(1, 0), frame).FillGaussian(1, samples);
            foreach (float sample in samples)
            {
                // The common levels are counted on a part of the frames only, which keeps the test quick.
                for (int i = frame < Frames / 20 ? 0 : 3; i < levels.Length && Math.Abs(sample) > levels[i]; i++)
                {
                    beyond[sample < 0 ? 0 : 1, i]++;
                }
            }
        }

        foreach ((int i, double level) in levels.Index())
        {
            long trials = (long)samples.Length * (i < 3 ? Frames / 20 : Frames);
            Statistics.AssertProportion(Normal.CDF(0, 1, -level), beyond[0, i], trials);
            Statistics.AssertProportion(Normal.CDF(0, 1, -level), beyond[1, i], trials);
        }
    }

    private static uint[] Philox(uint[] counter, uint key0, uint key1)
    {
        for (int round = 0; round < 10; round++, key0 += 0x9E3779B9, key1 += 0xBB67AE85)
        {
            (ulong first, ulong second) = (0xD2511F53UL * counter[0], 0xCD9E8D57UL * counter[2]);
            counter =
            [
                (uint)(second >> 32) ^ counter[1] ^ key0,
                (uint)second,
                (uint)(first >> 32) ^ counter[3] ^ key1,
                (uint)first,
            ];
        }

        return counter;
    }
}
