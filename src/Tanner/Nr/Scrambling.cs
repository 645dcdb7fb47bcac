namespace Tanner;

/// <summary>
/// The identities that start the scrambling sequence of PDSCH and PUSCH (TS 38.211 7.3.1.1 and 6.3.1.1).
/// </summary>
/// <param name="Rnti">n_RNTI, from 0 to 65535.</param>
/// <param name="Identity">n_ID, from 0 to 1023.</param>
/// <param name="CodewordIndex">q: 0, or 1 for the second codeword.</param>
public readonly record struct Scrambling(int Rnti, int Identity, int CodewordIndex = 0)
{
    internal const int MaxRnti = 65535;
    internal const int MaxIdentity = 1023;

    /// <summary>c_init.</summary>
    internal int Seed => (Rnti << 15) + (CodewordIndex << 14) + Identity;

    /// <summary>The packed Gold sequence of 5.2.1.</summary>
    internal byte[] Sequence(int length)
    {
        Require.InRange(Rnti, 0, MaxRnti, "The RNTI");
        Require.InRange(Identity, 0, MaxIdentity, "The scrambling identity");
        Require.InRange(CodewordIndex, 0, 1, "The codeword index");
        const int SkippedBytes = 1600 / 8;
        byte[] sequence = new byte[PackedBits.ByteCount(length)];

        // Bit i of a register is x(n + i). No tap is above 3, so eight steps can be taken at once.
        (uint x1, uint x2) = (1, (uint)Seed);
        for (int i = -SkippedBytes; i < sequence.Length; i++)
        {
            if (i >= 0)
            {
                sequence[i] = (byte)PackedBits.ReverseEachByte(x1 ^ x2);
            }

            x1 = (x1 >> 8) | (((x1 ^ (x1 >> 3)) & 0xFF) << 23);
            x2 = (x2 >> 8) | (((x2 ^ (x2 >> 1) ^ (x2 >> 2) ^ (x2 >> 3)) & 0xFF) << 23);
        }

        PackedBits.ClearPadding(sequence, length);
        return sequence;
    }
}
