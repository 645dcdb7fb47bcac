using CsCheck;

namespace Tanner.Tests;

internal static class RandomMatrices
{
    /// <summary>
    /// Small matrices of every density, so with empty, single and dependent rows and columns among them.
    /// </summary>
    public static Gen<ParityCheckMatrix> Any { get; } =
        Gen.Select(
                Gen.OneOf(Gen.Const(1), Gen.Int[1, 9]),
                Gen.Int[1, 12],
                Gen.Int[1, 24],
                Gen.Double[0.02, 0.7],
                Gen.Int
            )
            .Select(
                (z, rows, columns, density, seed) =>
                {
                    Random random = new(seed);
                    return ParityCheckMatrix.FromBlockRows(
                        z,
                        columns,
                        Enumerable
                            .Range(0, rows)
                            .Select(_ =>
                                Enumerable
                                    .Range(0, columns)
                                    .Where(_ => random.NextDouble() < density)
                                    .Select(column => new Circulant(column, random.Next(z)))
                            )
                    );
                }
            );

    /// <summary>By plain Gaussian elimination, on the columns from one onwards.</summary>
    public static int Rank(ParityCheckMatrix matrix, int firstColumn = 0)
    {
        List<HashSet<int>> rows =
        [
            .. matrix.Checks().Select(check => check.Where(column => column >= firstColumn).ToHashSet()),
        ];
        int rank = 0;
        for (; rows.Find(row => row.Count > 0) is HashSet<int> pivot; rank++)
        {
            rows.Remove(pivot);
            int column = pivot.First();
            rows.FindAll(row => row.Contains(column)).ForEach(row => row.SymmetricExceptWith(pivot));
        }

        return rank;
    }

    public static ParityCheckMatrix Regular(int columns, Random random)
    {
        int[] sockets = [.. Enumerable.Range(0, 3 * columns).Select(socket => socket / 3)];
        random.Shuffle(sockets);
        return ParityCheckMatrix.FromRows(columns, sockets.Chunk(6).Select(row => row.Distinct()));
    }

    public static void AssertEncodes(MatrixCode code, Random random)
    {
        byte[] message = random.Bits(code.MessageLength);
        bool[] codeword = Signals.Unpack(code.Codeword(message), code.Matrix.Columns);
        Assert.Equal(message, Signals.Pack([.. code.MessagePositions.Select(position => codeword[position])]));
        Assert.DoesNotContain(code.Matrix.Checks(), check => check.Count(column => codeword[column]) % 2 == 1);
    }
}
