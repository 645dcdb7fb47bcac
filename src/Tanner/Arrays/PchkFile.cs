namespace Tanner;

/// <summary>
/// Radford Neal's parity-check file, all in 32-bit integers: a mark, the rows and the columns; then each row's number,
/// negated, before those of its columns; and a 0. Numbers count from 1.
/// </summary>
internal static class PchkFile
{
    private const int HeaderBytes = 12;

    public static bool Starts(ReadOnlySpan<byte> head) => head is [0x80, (byte)'P', 0, 0, ..];

    public static Variable Read(Stream file)
    {
        ByteReader header = new(ForwardStream.Slice(file, sizeof(int)));
        return new Variable("", [header.Int32(), header.Int32()]) { Entries = Entries(file) };
    }

    private static IEnumerable<SparseEntry> Entries(Stream file)
    {
        double row = 0;
        foreach (double number in new NumberStream(ForwardStream.Slice(file, HeaderBytes), "i4").All())
        {
            if (number == 0)
            {
                yield break;
            }

            if (number < 0)
            {
                row = -number;
            }
            else
            {
                yield return new SparseEntry(row - 1, number - 1, 1);
            }
        }

        throw Damage.Error();
    }
}
